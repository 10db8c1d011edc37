// The stops at which the reader changes the network. See index.js for what an activity is.

import {
  MOST_PLAYERS,
  pressEnd,
  randomCards,
  singleOne,
  turnOrCheat,
  withLineToggled,
  withNewcomers,
} from "./edits.js";
import { counted, describeCards, describeRun, describeVerdict } from "./words.js";

const FULL = `There is room for ${MOST_PLAYERS} players here. The explorer takes thousands.`;
const otherEnd = (scene) => `Now press the other end of a line from ${scene.nameOf(scene.selected)}.`;

function hang(scene, v, most = MOST_PLAYERS, count = 2) {
  if (scene.n + count <= most) scene.change(withNewcomers(scene.board, v, count));
}

/** The tree that the reader grew, or the one that they were given to grow. */
export function ownTree({ tour, memory }) {
  return (memory.stops.grow?.boards ?? tour.stops.find(({ name }) => name === "grow").boards)[0];
}

export function mend(scene) {
  const given = () => scene.stop.boards[scene.state.tab];
  const link = (u, v) => {
    scene.change(withLineToggled(scene.board, u, v));
    const { failing } = scene.verdict;
    scene.amend(failing === null ? { start: given().start } : singleOne(scene.board, failing));
  };
  return {
    seconds: 1.6,
    link,
    isLinking: () => true,
    press: (v) => pressEnd(scene, v, link),
    showMe: () => scene.change({ ...withLineToggled(given(), ...given().solution), start: given().start }),
    describe() {
      if (scene.selected !== null) return { text: otherEnd(scene) };
      if (scene.clock.time > 0) return { text: describeRun(scene) };
      const text = describeVerdict(scene);
      if (scene.verdict.failing !== null) return { text };
      const [before, now] = [given(), scene.board].map(({ edges }) => edges.map(String));
      const changed = [...before, ...now].filter((edge) => before.includes(edge) !== now.includes(edge));
      if (changed.length > 1)
        return { text: `${text} But you changed ${changed.length} lines, and one is enough.` };
      return { text: `${text} It is now two triangles that share one corner.`, isSolved: true };
    },
  };
}

export function grow(scene) {
  return {
    seconds: 1.6,
    press: (v) => hang(scene, v),
    tools: [["New cards", () => scene.change(randomCards(scene.board))]],
    showMe() {
      for (const v of [1, 3]) hang(scene, v);
    },
    describe() {
      if (scene.clock.time > 0) return { text: describeRun(scene) };
      const text = `${scene.n} players. ${describeVerdict(scene)}`;
      if (scene.n < 9) return { text };
      const more = scene.n === MOST_PLAYERS ? FULL : "Press Next to see why.";
      return { text: `${text} In fact no tree of triangles can fail. ${more}`, isSolved: true };
    },
  };
}

export function faster(scene) {
  const [given] = scene.stop.boards;
  return {
    seconds: 1.6,
    press: (v) => hang(scene, v, given.size),
    tools: [["Begin again", () => scene.change(given)]],
    showMe() {
      let star = given;
      while (star.start.length < given.size) star = { ...star, ...withNewcomers(star, 0, 2) };
      scene.change(star);
    },
    describe() {
      if (scene.clock.time > 0) return { text: describeRun(scene) };
      const { steps } = scene.verdict;
      const text = `${scene.n} of ${given.size} players, who need at most ${counted(steps, "step")}.`;
      if (scene.n < given.size) return { text };
      if (steps > given.fewest) return { text: `${text} They can do better. Undo, or begin again.` };
      const busiest = Math.max(...scene.inputs.map((reads) => reads.length)) - 1;
      return {
        text: `${text} No tree is faster. The price: one player watches ${busiest} others.`,
        isSolved: true,
      };
    },
  };
}

export function sandbox(scene) {
  const link = (u, v) => scene.change(withLineToggled(scene.board, u, v));
  const presses = {
    Lines: (v) => pressEnd(scene, v, link),
    "Turn card": (v) => turnOrCheat(scene, v),
    "Add triangle": (v) => hang(scene, v),
    "Add player": (v) => hang(scene, v, MOST_PLAYERS + 1, 1),
  };
  const mode = () => scene.state.mode ?? "Lines";
  const choose = (name) => () => {
    [scene.state.mode, scene.selected] = [name, null];
    scene.save();
    scene.redraw();
  };
  const hints = {
    Lines: "Drag between two players, or press a line.",
    "Turn card": "Press a player, before the run or during it.",
  };
  return {
    seconds: 1.2,
    link,
    isLinking: () => mode() === "Lines",
    press: (v) => presses[mode()](v),
    tools: [
      ...Object.keys(presses).map((name) => [name, choose(name), () => mode() === name]),
      ["Reset", () => scene.change({ ...ownTree(scene), task: scene.board.task })],
    ],
    showMe() {
      if (scene.verdict.failing === null) link(...scene.board.edges[0]);
      scene.change(singleOne(scene.board, scene.verdict.failing ?? 0));
      scene.play();
    },
    describe() {
      if (scene.selected !== null) return { text: otherEnd(scene) };
      const [t, v] = scene.board.cheats?.at(-1) ?? [];
      if (t !== undefined && scene.done >= t) {
        const cheat = `You turned ${scene.nameOf(v)} at step ${t}. Nobody can tell, so that is their new start, which ${describeCards(scene.rowAt(t), 2)}.`;
        const fate = scene.isRight ? "They are right all the same." : "So they miss the true answer.";
        return { text: `${cheat} ${scene.hasEnded ? fate : ""}`, isSolved: scene.hasEnded };
      }
      if (scene.clock.time > 0) return { text: describeRun(scene), isSolved: scene.hasEnded };
      const works = scene.verdict.failing === null;
      const next = works ? (hints[mode()] ?? "Press a player.") : "“Show me” plays the start that fails.";
      if (scene.n % 2 === 0) {
        const why = `An odd start has to end by resting on all 1s. But ${scene.n} ones are an even start, which must not rest there.`;
        return { text: `It fails. No lines can mend an even number of players. ${why}` };
      }
      const full = scene.n >= MOST_PLAYERS && mode().startsWith("Add") ? FULL : next;
      return { text: `${scene.n} players. ${describeVerdict(scene)} ${full}` };
    },
  };
}
