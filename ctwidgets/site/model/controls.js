// A site's controls: the fields of the app's own (site/pages.py), with the stops of the grid.

import { draw, readStart } from "./start.js";
import { fill, quoted } from "./words.js";

export function controlFields(site, { point, settings, start }) {
  const { grid, fields } = site;
  const field = (name, more) => ({ ...fields[name], ...more });
  const shapes = point.hosts ? [point.shape, ...grid.shapes] : grid.shapes;
  return [
    field("problem", { value: settings.problem }),
    field("requested_n", { value: point.n, stops: grid.sizes[point.k * point.m] }),
    field("k", { value: point.k, stops: grid.ks }),
    field("m", { value: point.m, stops: grid.ms }),
    field("shape", { value: point.shape, stops: shapes }),
    field("figure", { value: settings.figure ?? "" }),
    field("start", { value: settings.start }),
    ...(settings.start === "typed" ? [field("initial", { value: start.join("") })] : []),
    field("shuffle"),
    field("palette", { value: settings.palette }),
  ];
}

/** What a control changes in the settings, or else an `error`. */
export function changesFor(site, { point, start }, name, value) {
  const { grid, tables } = site;
  if (["requested_n", "k", "m"].includes(name)) {
    const key = name.replace("requested_", "");
    const { least, what } = tables.keys[key];
    if (Number.isInteger(value) && value >= least) return { [key]: value, figure: null };
    return { error: fill(tables.sentences.bad_number, { key, what, text: quoted(value) }) };
  }
  if (name === "shape") return grid.shapes.includes(value) ? { shape: value, figure: null } : {};
  if (name === "figure") {
    const { n, k, m } = grid.figures.find((figure) => figure.name === value) ?? point;
    return { figure: value || null, n, k, m };
  }
  if (name === "shuffle") return { start: "random", drawn: draw(site.largest) };
  if (name === "start" && value === "typed") return { start: value, typed: start };
  if (name === "initial") {
    const { error, values } = readStart(tables.sentences, value, point.n, point.k);
    return error ? { error } : { start: "typed", typed: values };
  }
  return { [name]: value };
}
