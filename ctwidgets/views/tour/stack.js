// The tour's rows of cards: the steps so far, one under the other, or the parts that make up one step.

import { changeDetector, h, inkOn, setAttribute } from "../../browser/parts/dom.js";
import { runSumRule } from "../../browser/parts/sum-rule.js";

/** Add it to `figure`. Returns the function that brings it up to date. */
export function stackOfRows(figure, scene) {
  return (scene.n <= scene.tour.names.length ? asTable : asPicture)(figure, scene);
}

/** The step on show as a sum: a row for each 1 of the start, run alone, and under them the real cards. */
export function eachOneAlone(figure, scene) {
  const { start, k } = scene.board;
  const ones = [...start.keys()].filter((v) => start[v]);
  const alone = (v) => {
    const { rows } = runSumRule(
      scene.inputs,
      k,
      false,
      start.map((_, u) => Number(u === v)),
    );
    return [`${scene.nameOf(v)}’s 1 alone`, rows[scene.clock.t] ?? rows.at(-1)];
  };
  const rows = () => [...ones.map(alone), ["together", scene.row]];
  return tableOfRows(figure, scene, "ct-addition", "Each 1 alone, and all together", rows);
}

function asTable(figure, scene) {
  const row = (_, t) => [t ? `step ${t}` : "start", scene.rowAt(t)];
  const rows = () => Array.from({ length: scene.clock.t + 1 }, row);
  return tableOfRows(figure, scene, "ct-steps", "The steps so far", rows);
}

/** `rows` gives each row as its heading and its cards. */
function tableOfRows(figure, scene, kind, label, rows) {
  const table = h("table", { "aria-label": label });
  figure.append(h(`div.ct-stack-of-rows.ct-raster.${kind}`, {}, table));
  const isNew = changeDetector();
  const cell = (value) => {
    const colour = scene.tour.colours[scene.board.k][value];
    return h("td", { style: `background: ${colour}; color: ${inkOn(colour)}` }, String(value));
  };
  const line = ([heading, cards]) => h("tr", {}, h("th", { scope: "row" }, heading), ...cards.map(cell));
  return () => {
    if (!isNew(scene.run, scene.clock.t)) return;
    const names = scene.row.map((_, v) => h("th", { scope: "col" }, scene.nameOf(v)));
    table.replaceChildren(h("tr", {}, h("td"), ...names), ...rows().map(line));
  };
}

function asPicture(figure, scene) {
  const canvas = figure.appendChild(
    h("canvas.ct-raster", { role: "img", width: scene.n, height: scene.clock.last + 1 }),
  );
  const ctx = canvas.getContext("2d");
  let painted = 0;
  return () => {
    const { t } = scene.clock;
    ctx.clearRect(0, t + 1, canvas.width, canvas.height);
    for (; painted <= t; painted++) {
      for (const [column, v] of scene.board.columns.entries()) {
        ctx.fillStyle = scene.tour.colours[scene.board.k][scene.rowAt(painted)[v]];
        ctx.fillRect(column, painted, 1, 1);
      }
    }
    painted = t + 1;
    setAttribute(canvas, "aria-label", `Steps 0 to ${t} of ${scene.n} players. Black is 0, and white is 1.`);
  };
}
