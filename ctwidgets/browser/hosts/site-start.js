// The start on a site. A wish has its kind as `start`, and may have values that were `typed` or `drawn`.

import { numeral } from "../parts/dom.js";

/** The values in "10110" or in "1, 0, 1", or an error that says why there are none. */
export function readStart(text, n, k) {
  const words = /^\d+$/.test(text.trim()) ? [...text.trim()] : (text.match(/[^\s,;[\]()]+/g) ?? []);
  const bad = words.findIndex((word) => !/^\d+$/.test(word) || Number(word) >= k);
  if (bad >= 0) {
    return {
      error: `Value ${bad + 1} of the start is '${words[bad].slice(0, 20)}', but the values are 0 to ${k - 1}.`,
    };
  }
  if (words.length !== n) {
    return {
      error: `The start needs ${numeral(n)} values, one for each automaton, but has ${numeral(words.length)}.`,
    };
  }
  return { values: words.map(Number) };
}

/** Fractions that stand for a random start at any n and k. */
export const draw = (count) => Array.from({ length: count }, Math.random);

/** The `values` for `n` automata, and a `notice` if the wish was not met. `usual` is Python's for seed 0. */
export function startOf(wish, n, k, usual) {
  const fill = (valueAt) => Array.from({ length: n }, (_, v) => valueAt(v));
  const random = fill((v) => (wish.drawn ? Math.floor(wish.drawn[v] * k) : Number(usual[v])));
  if (wish.start === "single") return { values: fill((v) => Number(v === 0)) };
  if (wish.start === "equal") return { values: fill(() => 1) };
  if (wish.start === "random") return { values: random };
  const { typed } = wish;
  const values = fill((v) => typed[v] ?? 0);
  if (values.some((value) => value >= k)) {
    return {
      values: random,
      notice: `Your start needs k > ${Math.max(...values)}, so a random one stands in for it.`,
    };
  }
  const fate = typed.length > n ? "cut short" : "filled up with 0s";
  return {
    values,
    notice: typed.length === n ? "" : `Your start has ${numeral(typed.length)} values, so it is ${fate}.`,
  };
}
