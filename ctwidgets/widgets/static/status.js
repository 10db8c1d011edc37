// The status sentence, and the verdict for all starts.

import { adopt, h, setText, showProgress } from "./dom.js";
import { Requests } from "./requests.js";

export default {
  render({ model, el }) {
    adopt(el, "ct-status");
    el.setAttribute("role", "status");
    const requests = new Requests(model);
    const lines = Object.keys(model.get("_lines")).map((name) => [name, h(`span.ct-${name}`)]);
    const words = h("span");
    const progress = h("progress", { "aria-hidden": "true" });
    const onclick = () => requests.act("counterexample");
    const play = h("button", { type: "button", onclick }, "Play the counterexample");
    const verdict = h("span.ct-verdict", {}, words, progress, play);
    el.append(...lines.flatMap(([, line]) => [line, " "]), verdict);
    const show = () => {
      for (const [name, line] of lines) setText(line, model.get("_lines")[name]);
      const now = model.get("_verdict");
      setText(words, now.text);
      showProgress(progress, now.progress);
      verdict.dataset.state = now.state;
      play.hidden = now.state !== "no";
    };
    model.on("change:_lines", show);
    model.on("change:_verdict", show);
    show();
  },
};
