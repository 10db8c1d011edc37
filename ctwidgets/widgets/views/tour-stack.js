// The tour's raster: the steps so far, one row under the other.

import { changeDetector, h, inkOn, setAttribute } from "../browser/dom.js";

/** Add it to `figure`. Returns the function that brings it up to date. */
export function stackOfRows(figure, scene) {
  return (scene.n <= scene.tour.names.length ? asTable : asPicture)(figure, scene);
}

function asTable(figure, scene) {
  const table = h("table", { "aria-label": "The steps so far" });
  figure.append(h("div.ct-stack-of-rows.ct-raster", {}, table));
  const isNew = changeDetector();
  const cell = (value) => {
    const colour = scene.tour.colours[scene.board.k][value];
    return h("td", { style: `background: ${colour}; color: ${inkOn(colour)}` }, String(value));
  };
  return () => {
    if (!isNew(scene.run, scene.clock.t)) return;
    const names = scene.row.map((_, v) => h("th", { scope: "col" }, scene.nameOf(v)));
    const rows = Array.from({ length: scene.clock.t + 1 }, (_, t) =>
      h("tr", {}, h("th", { scope: "row" }, t ? `step ${t}` : "start"), ...scene.rowAt(t).map(cell)),
    );
    table.replaceChildren(h("tr", {}, h("td"), ...names), ...rows);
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
