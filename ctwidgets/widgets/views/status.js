// The status sentence, and the verdict for all starts.

import { adopt, h, setText, showProgress } from "../browser/dom.js";

export default function status(el, host) {
  adopt(el, "ct-status");
  el.setAttribute("role", "status");
  const { requests } = host;
  const lines = Object.keys(host.data.lines).map((name) => [name, h(`span.ct-${name}`)]);
  const words = h("span");
  const progress = h("progress", { "aria-hidden": "true" });
  const onclick = () => requests.act("counterexample");
  const play = h("button", { type: "button", onclick }, "Play the counterexample");
  const verdict = h("span.ct-verdict", {}, words, progress, play);
  el.append(...lines.flatMap(([, line]) => [line, " "]), verdict);
  host.watch(() => {
    for (const [name, line] of lines) setText(line, host.data.lines[name]);
    const now = host.data.verdict;
    setText(words, now.text);
    showProgress(progress, now.progress);
    verdict.dataset.state = now.state;
    play.hidden = now.state !== "no";
  });
}
