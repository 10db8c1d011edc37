// The glossary's words (glossary.py), explained where they appear: by pointing, tapping or focusing.

import { clamp, h } from "./dom.js";

const LEFT_ALONE = "svg, code, a, button, summary, option, dfn";
let terms = [];
let bubble;

/** `glossary` lists each word with its pattern and its meaning. */
export function learnTerms(glossary) {
  // "clique factor" has to be tried before "clique".
  terms = glossary.toSorted((a, b) => b[0].length - a[0].length);
  terms.search = new RegExp(terms.map(([, pattern]) => `\\b(${pattern})\\b`).join("|"), "gi");
}

/** Mark the first appearance of each term under `root`, unless `seen` has it already. */
export function markTerms(root, seen = new Set()) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes = [];
  while (terms.length && walker.nextNode()) nodes.push(walker.currentNode);
  for (const node of nodes.filter((each) => !each.parentElement.closest(LEFT_ALONE))) {
    const pieces = [];
    let done = 0;
    for (const found of node.data.matchAll(terms.search)) {
      const [word, , meaning] = terms[found.slice(1).findIndex(Boolean)];
      if (seen.has(word)) continue;
      seen.add(word);
      pieces.push(node.data.slice(done, found.index), term(found[0], word, meaning));
      done = found.index + found[0].length;
    }
    if (done) node.replaceWith(...pieces, node.data.slice(done));
  }
}

/** Give each element its text, with terms marked once among them all. Unchanged text is left as it is. */
export function setExplained(...pairs) {
  const seen = new Set();
  for (const [element, text] of pairs) {
    if (element.textContent === text) {
      for (const marked of element.querySelectorAll("dfn")) seen.add(marked.dataset.term);
    } else {
      element.textContent = text;
      markTerms(element, seen);
    }
  }
}

function term(text, word, meaning) {
  const show = () => explain(element, word, meaning);
  const element = h("dfn.ct-term", { tabindex: 0, "data-term": word, "aria-description": meaning }, text);
  element.addEventListener("pointerenter", show);
  element.addEventListener("focus", show);
  element.addEventListener("click", (event) => {
    event.preventDefault(); // inside a label, a tap would go to its control
    element.focus();
    show();
  });
  element.addEventListener("pointerleave", () => element.matches(":focus") || hide());
  element.addEventListener("blur", hide);
  element.addEventListener("keydown", (event) =>
    event.key === "Enter" ? show() : event.key === "Escape" && hide(),
  );
  return element;
}

function explain(element, word, meaning) {
  if (!bubble) {
    bubble = document.body.appendChild(h("div.ct.ct-meaning", { role: "tooltip" }));
    document.addEventListener(
      "pointerdown",
      (event) => event.composedPath()[0].closest?.("dfn") || hide(),
      true,
    );
    document.addEventListener("scroll", () => bubble.hidden || place(), true);
  }
  bubble.replaceChildren(h("b", {}, `${word}: `), meaning);
  bubble.hidden = false;
  bubble.anchor = element;
  bubble.style.fontSize = getComputedStyle(element).getPropertyValue("--ct-text");
  place();
}

function place() {
  if (!bubble.anchor.isConnected) return hide();
  const { left, top, bottom } = bubble.anchor.getBoundingClientRect();
  const fitsBelow = bottom + bubble.offsetHeight + 12 < innerHeight;
  bubble.style.left = `${clamp(left, 6, document.documentElement.clientWidth - bubble.offsetWidth - 6)}px`;
  bubble.style.top = `${fitsBelow ? bottom + 6 : top - bubble.offsetHeight - 6}px`;
}

function hide() {
  if (bubble) bubble.hidden = true;
}
