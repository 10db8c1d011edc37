// The sum rule and its +1: all that the browser knows of any rule. Tests compare it with Python's.

import { numeral } from "./dom.js";

const MOST_STEPS = 3000;
const MOST_TERMS = 12; // that are still written out one by one

export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** For each of `n` automata, itself and its neighbours, in order. */
export function inputsOf(n, edges) {
  const inputs = Array.from({ length: n }, (_, v) => [v]);
  for (const [u, v] of edges) {
    inputs[u].push(v);
    inputs[v].push(u);
  }
  return inputs.map((each) => each.sort((a, b) => a - b));
}

export function stepSumRule(inputs, k, addsOne, row) {
  return inputs.map((reads) => {
    let sum = addsOne ? 1 : 0;
    for (const u of reads) sum += row[u];
    return sum % k;
  });
}

/** The rows from `start` up to the first that repeats. It is on its attractor from step `transient` on. */
export function runSumRule(inputs, k, addsOne, start) {
  const [rows, seen] = [[start], new Map()];
  for (let t = 0; t < MOST_STEPS; t++) {
    const key = String.fromCharCode(...rows[t]);
    if (seen.has(key)) return { rows, transient: seen.get(key), period: t - seen.get(key) };
    seen.set(key, t);
    rows.push(stepSumRule(inputs, k, addsOne, rows[t]));
  }
  return { rows, transient: null, period: null };
}

/** Whether the network works for every start. Every start is a sum of single 1s, so those settle it.
 *
 * `failing` is an automaton whose single 1 goes wrong. If there is none, no start takes more than `steps`.
 */
export function findFailure(inputs, k) {
  const isAllOnes = (row) => row.every((value) => value === 1);
  const staysOnOnes = inputs.every((reads) => reads.length % k === 1);
  let steps = 0;
  for (const v of inputs.keys()) {
    let [row, t] = [inputs.map((_, u) => Number(u === v)), 0];
    // By step n·(k − 1) a run is on its attractor.
    for (; !isAllOnes(row) && t < inputs.length * (k - 1); t++) row = stepSumRule(inputs, k, false, row);
    if (!isAllOnes(row) || !staysOnOnes) return { failing: v, steps: null };
    steps = Math.max(steps, t);
  }
  return { failing: null, steps };
}

/** "0 + 1 + 0 + 1 + 1 = 3, odd, so 1", and the like for any k. */
export function formatSum(values, k) {
  const sum = total(values);
  const meaning = k === 2 ? (sum % 2 ? "odd" : "even") : `remainder ${sum % k} after dividing by ${k}`;
  return `${formatTerms(values)} = ${numeral(sum)}, ${meaning}, so ${sum % k}`;
}

export function formatTerms(terms) {
  return (terms.length > MOST_TERMS ? [...terms.slice(0, 4), "…", terms.at(-1)] : terms).join(" + ");
}
