// A run on one of a site's trees: the sum rule, and the words that Python wrote for each way to end.

import { cliquesOf } from "../../browser/parts/session.js";
import { inputsOf, runSumRule, total } from "../../browser/parts/sum-rule.js";
import { fill } from "./words.js";

function edgesOf(network) {
  return cliquesOf(network).flatMap((clique) =>
    [...clique].flatMap((u, i) => [...clique.subarray(0, i)].map((v) => [u, v])),
  );
}

/** The step from which the picture as a whole keeps swinging between dark and light, or null. */
function flashesFrom({ swing, few }, rows, k, transient, period) {
  const brightness = rows.map((row) => total(row) / (row.length * (k - 1)));
  const swings = [...rows.keys()].filter((t) => Math.abs(brightness[t + 1] - brightness[t]) > swing);
  const firsts = [...(swings.length > few ? [swings[0]] : []), ...(period > 1 ? [transient] : [])];
  return firsts.length ? Math.min(...firsts) : null;
}

/** `task` is a tree's entry for one problem, and `words` those for its k and that problem. */
export function runOnTree(tables, task, words, start) {
  const { network, steps } = task;
  const { n, k, synchroniser } = network;
  const { rows, transient, period } = runSumRule(inputsOf(n, edgesOf(network)), k, synchroniser, start);
  while (rows.length <= steps) rows.push(rows.at(-period));
  const [sum, end] = [total(start), rows[transient]];
  if (end.some((value) => value !== end[0])) throw new Error("A clique tree always ends in agreement.");
  return {
    run: {
      transient,
      period,
      flashesFrom: flashesFrom(tables.flashing, rows, k, transient, period),
      faults: [],
      changes: [],
    },
    cells: { rows: rows.length, at: (t, v) => rows[t][v] },
    lines: {
      ...task.lines,
      ...words.judgements[sum % k][end[0]],
      headline: fill(words.headlines[end[0]], { step: transient }),
      detail: `${fill(words.sums[sum % k], { total: sum })} ${task.graph}`,
    },
  };
}
