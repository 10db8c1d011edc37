// The legend: each value on its colour.

import { adopt, changeDetector, h, inkOn } from "../../browser/parts/dom.js";

export default function legend(el, context) {
  adopt(el, "ct-legend");
  const { session } = context;
  const changed = changeDetector();
  const swatch = (colour, value) =>
    h("span.ct-swatch", { style: `background: ${colour}; color: ${inkOn(colour)}` }, String(value));
  return session.watch(() => {
    const { colours } = session.marks;
    if (changed(colours.join()))
      el.replaceChildren("Values", h("span.ct-swatches", {}, ...colours.map(swatch)));
  });
}
