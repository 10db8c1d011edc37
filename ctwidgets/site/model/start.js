// The start on a site. The settings have its kind as `start`, and may have values that were `typed` or `drawn`.

import { fill, quoted } from "./words.js";

/** The values in "10110" or in "1, 0, 1", or an error that says why there are none. */
export function readStart(sentences, text, n, k) {
  const words = /^\d+$/.test(text.trim()) ? [...text.trim()] : (text.match(/[^\s,;[\]()]+/g) ?? []);
  const bad = words.findIndex((word) => !/^\d+$/.test(word) || Number(word) >= k);
  if (bad >= 0) {
    return { error: fill(sentences.bad_value, { place: bad + 1, text: quoted(words[bad]), last: k - 1 }) };
  }
  if (words.length !== n) return { error: fill(sentences.bad_length, { n, count: words.length }) };
  return { values: words.map(Number) };
}

/** Fractions that stand for a random start at any n and k. */
export const draw = (count) => Array.from({ length: count }, Math.random);

/** The `values` for `n` automata, and a `notice` if it is not as asked. `usual` is Python's for seed 0. */
export function startOf(sentences, settings, n, k, usual) {
  const each = (valueAt) => Array.from({ length: n }, (_, v) => valueAt(v));
  const random = each((v) => (settings.drawn ? Math.floor(settings.drawn[v] * k) : Number(usual[v])));
  if (settings.start === "single") return { values: each((v) => Number(v === 0)) };
  if (settings.start === "equal") return { values: each(() => 1) };
  if (settings.start === "random") return { values: random };
  const { typed } = settings;
  const values = each((v) => typed[v] ?? 0);
  if (values.some((value) => value >= k)) {
    return { values: random, notice: fill(sentences.start_needs_k, { value: Math.max(...typed) }) };
  }
  const misfit = typed.length > n ? sentences.start_too_long : sentences.start_too_short;
  return { values, notice: typed.length === n ? "" : fill(misfit, { count: typed.length }) };
}
