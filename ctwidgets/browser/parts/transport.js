// The buttons and the slider that move a clock, for the player, the tour and the race.

import { fillTrack, h, icon, iconButton, numeral, setAttribute, setText } from "./dom.js";

const ICONS = { Play: "M4 2l10 6-10 6z", Pause: "M3 2h4v12H3zm6 0h4v12H9z" };
const JUMPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/** Put them in `el`, for the clock that `clockNow` gives. Returns the function that brings them up to date. */
export function transport(el, clockNow) {
  const play = h("button.ct-primary", { type: "button", onclick: () => clockNow().toggle() });
  const scrubber = h("input", {
    type: "range",
    min: 0,
    "aria-label": "Step",
    oninput: () => clockNow().seek(scrubber.valueAsNumber, false),
    onchange: () => clockNow().seek(scrubber.valueAsNumber),
  });
  const count = h("span.ct-count");
  const move = (by) => clockNow().move(by);
  const buttons = [
    iconButton("Restart", "M3 3h2v10H3zm3 5l8-5v10z", () => clockNow().seek(0)),
    iconButton("Step back", "M10 2.5L11.5 4l-4 4 4 4-1.5 1.5L4.5 8z", () => move(-1)),
    iconButton("Step forward", "M6 2.5L4.5 4l4 4-4 4L6 13.5 11.5 8z", () => move(1)),
  ];
  el.append(h("div.ct-transport", {}, play, ...buttons), h("div.ct-scrubber", {}, scrubber, count));
  el.addEventListener("keydown", (event) => {
    if (event.target === scrubber && event.key === " ") clockNow().toggle();
    else if (event.target.tagName === "BUTTON" && event.key in JUMPS) move(JUMPS[event.key]);
    else return;
    event.preventDefault();
  });

  return ({ hidesLength = false, unit = "Step" } = {}) => {
    const clock = clockNow();
    const action = clock.playing ? "Pause" : "Play";
    if (play.textContent !== action) play.replaceChildren(icon(ICONS[action]), action);
    setAttribute(scrubber, "max", clock.last);
    scrubber.value = clock.time ?? clock.t; // the tour's clock has times between its steps
    fillTrack(scrubber);
    setText(count, `${unit} ${numeral(clock.t)}${hidesLength ? "" : ` of ${numeral(clock.last)}`}`);
    setAttribute(el, "data-step", clock.t);
  };
}
