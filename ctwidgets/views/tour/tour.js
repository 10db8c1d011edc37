// The tour (views/tour/stops.py): its frame, its words and its quizzes.

import { adopt, h, setAttribute, setText } from "../../browser/parts/dom.js";
import { aim, setAddressKey, withPython } from "../../browser/parts/links.js";
import { transport } from "../../browser/parts/transport.js";
import { ACTIVITIES, explorerQuery } from "./activities.js";
import { boardPicture } from "./board.js";
import { recall, Scene } from "./scene.js";
import { stackOfRows } from "./stack.js";

const button = (label, onclick, selector = "button") => h(selector, { type: "button", onclick }, label);
const withBold = (text) => text.split("*").map((piece, i) => (i % 2 ? h("b", {}, piece) : piece));

export default function tour(el, context) {
  adopt(el, "ct-tour");
  const { stops } = context.data.tour;
  const memory = recall();
  let [at, leave] = [context.data.stop - 1, () => {}];
  const body = h("div.ct-stop");
  const remark = h("p.ct-remark", {}, context.data.remark);
  const back = button("Back", () => at > 0 && go(at - 1));
  const next = button("Next", () => go(at + 1), "button.ct-primary");
  const dots = stops.map(({ title }, i) =>
    h("button", { type: "button", tabindex: -1, title, "aria-label": `Stop ${i + 1}`, onclick: () => go(i) }),
  );
  const place = h("span.ct-place");
  el.append(
    remark,
    body,
    h("nav.ct-way", { "aria-label": "Stops" }, back, h("div.ct-dots", {}, ...dots, place), next),
  );

  function show() {
    leave();
    leave = showStop(body, stops[at], context.data, memory);
    setAttribute(el, "data-stop", at + 1);
    setAttribute(back, "aria-disabled", at === 0);
    next.style.visibility = at === stops.length - 1 ? "hidden" : "";
    for (const [i, dot] of dots.entries()) setAttribute(dot, "aria-current", i === at && "step");
    setText(place, `${at + 1} of ${stops.length}`);
  }
  function go(to) {
    at = to;
    remark.replaceChildren();
    show();
    setAddressKey("stop", at + 1);
    body.querySelector("h2").focus({ preventScroll: true });
    if (el.getBoundingClientRect().top < 0) el.scrollIntoView();
  }
  show();
  return () => leave();
}

/** Fill `body` with a stop. Returns how to leave it. */
function showStop(body, stop, { tour, where }, memory) {
  const scene = new Scene(stop, tour, memory);
  const activity = ACTIVITIES[stop.activity](scene);
  const [outcome, reply] = [
    h("p.ct-outcome", { role: "status" }),
    h("p.ct-answer", { "aria-live": "polite" }),
  ];
  const { choices, answer } = quiz(stop, scene, reply);
  const showMe = button("Show me", () => (stop.quiz ? answer() : activity.showMe()), "button.ct-show-me");
  const words = h(
    "div.ct-telling",
    {},
    h("h2", { tabindex: -1 }, stop.title),
    ...stop.text.map((text) => h("p", {}, ...withBold(text))),
  );
  const tools = (activity.tools ?? []).map(([label, onclick]) => button(label, onclick));
  const task = h(
    "div.ct-task",
    {},
    h("p", {}, stop.task),
    h("div.ct-choices", {}, ...choices, ...tools, showMe),
    reply,
  );

  const figure = h("div.ct-scene", { "data-activity": stop.activity });
  // On a phone the picture that answers may lie under the fold.
  task.addEventListener(
    "click",
    (event) => event.target.closest("button") && figure.scrollIntoView({ block: "nearest" }),
  );
  const draws = [
    stop.boards.length > 1 && tabs(figure, scene),
    activity.press && boardPicture(figure, scene, activity),
    stop.stacks && stackOfRows(figure, scene),
    activity.extra?.(figure),
  ].filter(Boolean);
  if (stop.plays) {
    const update = transport(figure.appendChild(h("div.ct.ct-player")), () => scene.clock);
    draws.push(() => update({ hidesLength: true }));
  }
  figure.append(outcome);
  if (stop.sums) draws.push(writtenSums(figure, scene));
  body.replaceChildren(words, task, figure, ...(stop.exits ? [exits(where, scene)] : []));

  const resized = new ResizeObserver(() => scene.redraw());
  resized.observe(figure);
  const unwatch = scene.watch(() => {
    const { text, state = "" } = activity.describe();
    setText(outcome, text);
    setAttribute(outcome, "data-state", state);
    for (const draw of draws) draw();
  });
  return () => {
    resized.disconnect();
    unwatch();
  };
}

/** A wrong guess is shown the truth too, so nobody is stuck. */
function quiz(stop, scene, reply) {
  const all = stop.quiz ?? [];
  const pick = (choice, isGuess) => {
    for (const [i, each] of all.entries()) {
      choices[i].dataset.state = each.right ? "right" : each === choice ? "wrong" : "";
    }
    const verdict = choice.right ? "Right! " : "Not quite. ";
    reply.replaceChildren(h("b", {}, isGuess ? verdict : ""), choice.reply);
    scene.isAnswered = true;
    scene.apply(choice.effect);
  };
  const choices = all.map((choice) => button(choice.label, () => pick(choice, true)));
  return { choices, answer: () => pick(all.find((choice) => choice.right)) };
}

function tabs(figure, scene) {
  const buttons = scene.boards.map(({ label }, i) => button(label, () => scene.apply({ board: i })));
  figure.append(h("div.ct-tabs", { role: "group", "aria-label": "Network" }, ...buttons));
  return () => {
    for (const [i, tab] of buttons.entries()) {
      setAttribute(tab, "aria-pressed", scene.boards[i] === scene.board);
      tab.classList.toggle("ct-broken", Boolean(scene.boards[i].isBroken));
    }
  };
}

function writtenSums(figure, scene) {
  const list = figure.appendChild(h("p.ct-sums"));
  return () => setText(list, scene.clock.t ? scene.sumsOfStep(scene.clock.t).join("\n") : "");
}

function exits(where, scene) {
  const link = (label, place, app, query) => {
    const element = h("a", {}, label);
    aim(element, place, app, query);
    return element;
  };
  return h(
    "div.ct-exits",
    {},
    link("Open your own tree in the explorer", withPython(where), "explorer", explorerQuery(scene)),
    link(`Explore these ${scene.n}`, where, "explorer"),
    link("Step through the proof", where, "proof"),
  );
}
