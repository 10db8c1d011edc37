// Views in nested boxes, for a page that has no boxes of its own.

import { h } from "./dom.js";

/** Each node of `tree` has `classes`. One without `children` is handed to `show(node, element)`. */
export function nest(parent, tree, show) {
  const element = parent.appendChild(h("div", { class: tree.classes }));
  if (!tree.children) show(tree, element);
  for (const child of tree.children ?? []) nest(element, child, show);
}
