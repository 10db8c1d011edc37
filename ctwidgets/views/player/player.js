// The player: controls for the session's clock.

import { adopt, h } from "../../browser/parts/dom.js";
import { transport } from "../../browser/parts/transport.js";

const SPEEDS = [1, 2, 5, 10, 30, 60, 120];

export default function player(el, { session }) {
  adopt(el, "ct-player");
  const { clock } = session;
  const showTransport = transport(el, clock);
  const speed = h("select", {
    "aria-label": "Speed",
    onchange: () => clock.choose({ speed: Number(speed.value) || null }),
  });
  const loop = h("input", { type: "checkbox", onchange: () => clock.choose({ loop: loop.checked }) });
  const predict = h("input", { type: "checkbox", onchange: () => session.setPredicting(predict.checked) });
  const tip = "Hide the outcome and the steps to come, until they are played";
  el.append(speed, h("label", {}, loop, "Loop"), h("label", { title: tip }, predict, "Predict"));

  let shownSpeed;
  return session.watch(() => {
    showTransport({ hidesLength: !session.isOutcomeShown });
    if (shownSpeed !== clock.speed) {
      shownSpeed = clock.speed;
      const speeds = [...new Set([...SPEEDS, clock.speed ?? 1])].sort((a, b) => a - b);
      const option = (value) => h("option", { value }, `${value} step${value === 1 ? "" : "s"}/s`);
      speed.replaceChildren(h("option", { value: "" }, "Auto speed"), ...speeds.map(option));
      speed.value = clock.speed ?? "";
    }
    loop.checked = clock.loop;
    predict.checked = session.isPredicting;
  });
}
