// The status sentence.

import { adopt, h, setText } from "./dom.js";

export default {
  render({ model, el }) {
    adopt(el, "ct-status");
    el.setAttribute("role", "status");
    const lines = Object.keys(model.get("_lines")).map((name) => [name, h(`span.ct-${name}`)]);
    el.append(...lines.flatMap(([, line]) => [line, " "]));
    const show = () => {
      for (const [name, line] of lines) setText(line, model.get("_lines")[name]);
    };
    model.on("change:_lines", show);
    show();
  },
};
