// The player: controls for the session's clock.

import { adopt, fillTrack, h, icon, iconButton, numeral, setAttribute, setText } from "../browser/dom.js";

const SPEEDS = [1, 2, 5, 10, 30, 60, 120];
const ICONS = { Play: "M4 2l10 6-10 6z", Pause: "M3 2h4v12H3zm6 0h4v12H9z" };

export default function player(el, host) {
  adopt(el, "ct-player");
  const { session } = host;
  const { clock } = session;
  const play = h("button.ct-primary", { type: "button", onclick: () => clock.toggle() });
  const scrubber = h("input", {
    type: "range",
    min: 0,
    "aria-label": "Step",
    oninput: () => clock.seek(scrubber.valueAsNumber, false),
    onchange: () => clock.seek(scrubber.valueAsNumber),
  });
  const count = h("span.ct-count");
  const speed = h("select", {
    "aria-label": "Speed",
    onchange: () => clock.choose({ speed: Number(speed.value) || null }),
  });
  const loop = h("input", { type: "checkbox", onchange: () => clock.choose({ loop: loop.checked }) });
  el.append(
    h(
      "div.ct-transport",
      {},
      play,
      iconButton("Restart", "M3 3h2v10H3zm3 5l8-5v10z", () => clock.seek(0)),
      iconButton("Step back", "M10 2.5L11.5 4l-4 4 4 4-1.5 1.5L4.5 8z", () => clock.seek(clock.t - 1)),
      iconButton("Step forward", "M6 2.5L4.5 4l4 4-4 4L6 13.5 11.5 8z", () => clock.seek(clock.t + 1)),
    ),
    h("div.ct-scrubber", {}, scrubber, count),
    speed,
    h("label", {}, loop, "Loop"),
  );

  const jumps = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };
  el.addEventListener("keydown", (event) => {
    if (event.target === scrubber && event.key === " ") clock.toggle();
    else if (event.target.tagName === "BUTTON" && event.key in jumps) clock.seek(clock.t + jumps[event.key]);
    else return;
    event.preventDefault();
  });

  let shownSpeed;
  return session.watch(() => {
    const action = clock.playing ? "Pause" : "Play";
    if (play.textContent !== action) play.replaceChildren(icon(ICONS[action]), action);
    if (shownSpeed !== clock.speed) {
      shownSpeed = clock.speed;
      const speeds = [...new Set([...SPEEDS, clock.speed ?? 1])].sort((a, b) => a - b);
      const named = (value) => h("option", { value }, `${value} step${value === 1 ? "" : "s"}/s`);
      speed.replaceChildren(h("option", { value: "" }, "Auto speed"), ...speeds.map(named));
      speed.value = clock.speed ?? "";
    }
    loop.checked = clock.loop;
    setAttribute(scrubber, "max", clock.last);
    scrubber.value = clock.t;
    fillTrack(scrubber);
    setText(count, `Step ${numeral(clock.t)} of ${numeral(clock.last)}`);
    setAttribute(el, "data-step", clock.t);
  });
}
