// The legend: each value on its colour.

import { adopt, h } from "./dom.js";
import { sessionOf } from "./session.js";
import { changeDetector, inkOn } from "./stage.js";

export default {
  async render({ model, el }) {
    adopt(el, "ct-legend");
    const session = await sessionOf(model);
    const changed = changeDetector();
    const swatch = (colour, value) =>
      h("span.ct-swatch", { style: `background: ${colour}; color: ${inkOn(colour)}` }, String(value));
    return session.watch(() => {
      const { colours } = session.marks;
      if (changed(colours.join()))
        el.replaceChildren("Values", h("span.ct-swatches", {}, ...colours.map(swatch)));
    });
  },
};
