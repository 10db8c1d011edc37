// This folder is the little that a site does in place of Python's model: it reads and writes a link, makes a
// start, picks a tree of the grid, and runs the sum rule. Its keys, limits and sentences come from tables.py,
// and tests/browser/test_site.py compares what is left with Python.

import { numeral } from "../../browser/parts/dom.js";

/** One of Python's sentences, with each {name} filled in. */
export function fill(sentence, values = {}) {
  return sentence.replace(/\{(\w+)\}/g, (_, name) =>
    typeof values[name] === "number" ? numeral(values[name]) : values[name],
  );
}

/** A user's text, short enough for a message. */
export const quoted = (text, most = 20) => `'${String(text).slice(0, most)}'`;
