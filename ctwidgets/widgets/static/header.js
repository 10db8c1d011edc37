// The bar at the top of each app.

import { adopt, h } from "./dom.js";

export default {
  render({ model, el }) {
    adopt(el, "ct-header");
    el.append(h("h1", {}, "ctwidgets"), h("span.ct-tagline", {}, model.get("_tagline")));
  },
};
