// What a press on a player does at each stop. An activity is a function of the scene that returns:
//
//   press(v)     what a press does        describe()   the sentence under the picture, and its state
//   look(v)      how a player is shown, where that is not simply by the card of the step on show
//   showMe()     the task, done           tools        more buttons           extra(figure)   more to draw

import { h, setText } from "../../browser/parts/dom.js";
import { distance, towards } from "../../browser/parts/geometry.js";
import { eachOneAlone } from "./stack.js";

const MOST_PLAYERS = 25;

const listed = (words) =>
  words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words[0];
const steps = (t) => `${t} step${t === 1 ? "" : "s"}`;

function peek(scene) {
  const sees = (v) => scene.selected === null || scene.inputs[scene.selected].includes(v);
  return {
    press: (v) => scene.apply({ selected: scene.selected === v ? null : v }),
    look: (v) => (sees(v) ? {} : { text: "?", isBlank: true }),
    describe() {
      if (scene.selected === null) return { text: "Press a player to see only what that player sees." };
      const [name, seen] = [scene.nameOf(scene.selected), scene.inputs[scene.selected].length];
      return { text: `${name} sees ${seen} of the ${scene.n} cards. Press ${name} again to see them all.` };
    },
  };
}

function flip(scene) {
  return {
    press(v) {
      const { start, k } = scene.board;
      scene.apply({ start: start.with(v, (start[v] + 1) % k) });
    },
    describe: () => scene.describeRun(),
    showMe: () => scene.apply(scene.board.show),
  };
}

function single(scene) {
  const press = (v) => scene.apply({ start: scene.board.start.map((_, u) => Number(u === v)) });
  return { press, describe: () => scene.describeRun() };
}

function draw(scene) {
  const { pairs, failures, reasons, example } = scene.tour.drawings;
  const show = (drawing) => {
    const reason = reasons[failures[drawing]];
    scene.remember(
      reason || drawing === scene.memory.seed ? { drawing } : { drawing, seed: drawing, hosts: [] },
    );
    scene.board.edges = pairs.filter((_, i) => (drawing >> i) & 1);
    scene.board.cliques =
      scene.tour.drawings.working[drawing]?.cliques.filter((clique) => clique.length === 3) ?? [];
    scene.apply({ start: reason?.start ?? scene.tour.drawings.start, selected: null });
  };
  show(scene.memory.drawing);
  return {
    press(v) {
      const u = scene.selected;
      if (u === null || u === v) return scene.apply({ selected: u === v ? null : v });
      show(scene.memory.drawing ^ (1 << pairs.findIndex((pair) => pair.includes(u) && pair.includes(v))));
    },
    describe() {
      const reason = reasons[failures[scene.memory.drawing]];
      if (scene.selected !== null)
        return { text: `Now press the other end of a line from ${scene.nameOf(scene.selected)}.` };
      if (scene.clock.t > 0) return scene.describeRun();
      if (reason) return { text: `Not yet. ${reason.text} Press Play to see this start fail.` };
      const isFull = scene.board.edges.length === pairs.length;
      const more = isFull
        ? "But everybody has to watch everybody. Can you do it with fewer lines?"
        : "Do you see two triangles that share one player?";
      return { text: `It works, for every start! ${more}`, state: "right" };
    },
    tools: [["Clear", () => show(0)]],
    showMe: () => show(example),
  };
}

/** The reader's working network of five, or the example if they drew none. */
function seedOf(scene) {
  const { working, example, pairs } = scene.tour.drawings;
  const number = scene.memory.seed ?? example;
  return { ...structuredClone(working[number]), edges: pairs.filter((_, i) => (number >> i) & 1) };
}

/** The two corners of a new triangle on `host`, as far from everything else as can be. */
function roomBeside(board, host) {
  const from = board.places[host];
  const middles = board.edges.map((ends) =>
    [0, 1].map((axis) => (board.places[ends[0]][axis] + board.places[ends[1]][axis]) / 2),
  );
  const taken = [...board.places.filter((_, v) => v !== host), ...middles];
  let best = { room: -1 };
  for (const side of [1, 0.75, 1.4]) {
    for (let turn = 0; turn < 24; turn++) {
      const angle = (turn * Math.PI) / 12;
      const corners = [-0.5, 0.5].map((by) => towards(from, angle + by * Math.min(1.05, 1 / side), side));
      const points = [...corners, towards(from, angle, 0.6 * side)];
      const room = Math.min(...points.flatMap((point) => taken.map((other) => distance(point, other))));
      if (room > best.room + 0.01) best = { room, corners };
    }
    if (best.room > 0.45) break;
  }
  return best.corners;
}

function grow(scene) {
  const { board } = scene;
  let isFull = false;
  const show = (hosts, start = board.start) => {
    scene.remember({ hosts });
    const { places, edges, cliques } = seedOf(scene);
    Object.assign(board, { places, edges, cliques });
    for (const host of hosts) {
      const [a, b] = [places.length, places.length + 1];
      places.push(...roomBeside(board, host));
      edges.push([host, a], [host, b], [a, b]);
      cliques.push([host, a, b]);
    }
    isFull = false;
    scene.apply({ start: places.map((_, v) => start[v] ?? Math.round(Math.random())) });
  };
  show(scene.memory.hosts);
  return {
    press(v) {
      if (scene.n < MOST_PLAYERS) return show([...scene.memory.hosts, v]);
      isFull = true;
      scene.clock.seek(0);
    },
    describe() {
      const full = `This page has room for ${MOST_PLAYERS} players. The explorer takes thousands.`;
      return isFull && scene.clock.t === 0 ? { text: full } : scene.describeRun();
    },
    tools: [
      ["New cards", () => show(scene.memory.hosts, [])],
      ["Take one off", () => show(scene.memory.hosts.slice(0, -1))],
    ],
    showMe() {
      if (scene.memory.hosts.length < 3) show([...scene.memory.hosts, 1, 3, 5].slice(0, 3));
      scene.apply({ play: true });
    },
  };
}

/** The reader's tree as the query of a link. There, automata count from 1. */
export function explorerQuery(scene) {
  const { query, numbers } = seedOf(scene);
  const edits = scene.memory.hosts.map((host) => `c${(numbers[host] ?? host) + 1}.2`).join("_");
  return edits ? `${query}&edits=${edits}` : query;
}

const oddOrEven = (count) => (count % 2 ? "odd" : "even");

function ball(scene) {
  const isInBall = (v) => scene.board.distances[scene.selected][v] <= scene.clock.t;
  return {
    press: (v) => scene.apply({ selected: v }),
    look: (v) => ({ isShaded: isInBall(v), isStarred: scene.board.start[v] === 1 }),
    describe() {
      const { selected, board, clock } = scene;
      const name = scene.nameOf(selected);
      const arrived = [...board.start.keys()]
        .filter((v) => board.start[v] && isInBall(v))
        .map((v) => scene.nameOf(v));
      const stars = `${arrived.length} star${arrived.length === 1 ? "" : "s"}${arrived.length ? ` (${listed(arrived)})` : ""}`;
      const holds = `That is ${oddOrEven(arrived.length)}, and ${name} shows ${scene.row[selected]}.`;
      return {
        text: `★ marks who started with a 1. After ${steps(clock.t)}, ${name}’s ball has ${stars}. ${holds} Try other steps and players.`,
      };
    },
    extra: (figure) => eachOneAlone(figure, scene),
  };
}

function count(scene) {
  const onesSeen = (t) => scene.inputs[scene.selected].filter((u) => scene.rowAt(t)[u] === 1);
  return {
    press: (v) => scene.apply({ selected: v }),
    look: (v) => ({ isShaded: onesSeen(scene.clock.t).includes(v) }),
    describe() {
      const [name, ones] = [scene.nameOf(scene.selected), onesSeen(scene.clock.t).length];
      if (ones === 0)
        return { text: `${name} sees no 1 at this step. You can press any player to watch them instead.` };
      if (ones % 2)
        return {
          text: `The orange rings are the 1s that ${name} sees. That is an odd number, so ${name} shows 1 next.`,
        };
      return {
        text: `${name} sees an even number of 1s, so ${name} misses the 1, and shows 0 next.`,
        state: "wrong",
      };
    },
    extra(figure) {
      const list = figure.appendChild(h("p.ct-sums"));
      const line = (_, t) => {
        const ones = onesSeen(t).map((u) => scene.nameOf(u));
        const seen = ones.length
          ? `a 1 at ${listed(ones)}: that makes ${ones.length}, ${oddOrEven(ones.length)}`
          : "no 1";
        return `${t ? `Step ${t}` : "Start"}: ${scene.nameOf(scene.selected)} sees ${seen}`;
      };
      return () => setText(list, Array.from({ length: scene.clock.t + 1 }, line).join("\n"));
    },
  };
}

const watch = (scene) => ({ describe: () => scene.describeRun() });

export const ACTIVITIES = { peek, flip, single, draw, grow, ball, count, watch };
