// One simulation as the browser knows it: its plain data (plain_data.py), unpacked, and the clock.
// All views of a simulation share one session, however often each is displayed.

import { Frames } from "./frames.js";
import { readCells } from "./png.js";

const copyOf = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);
export const intsOf = (view) => new Int32Array(copyOf(view));

export function cliquesOf(sent) {
  const members = intsOf(sent.members);
  let end = 0;
  return [...intsOf(sent.sizes)].map((size) => {
    end += size;
    return members.subarray(end - size, end);
  });
}

function unpackNetwork(sent) {
  const columns = intsOf(sent.columns);
  const columnOf = new Int32Array(sent.n);
  for (let column = 0; column < sent.n; column++) columnOf[columns[column]] = column;
  const positions = new Float32Array(copyOf(sent.positions));
  const nameOf = (v) => sent.names?.[v] ?? `x${v + 1}`;
  return {
    ...sent,
    sent,
    positions,
    cliques: cliquesOf(sent),
    arcs: intsOf(sent.arcs),
    edges: intsOf(sent.edges),
    columns,
    columnOf,
    nameOf,
  };
}

export class Session extends Frames {
  #feed;
  #orders = {};
  #farthest = 0; // the last step of this run that has been on show
  ready = Promise.resolve(); // once the latest data is unpacked

  /** `feed` is a context, whose data is the network, the run, its PNG or its cells, the marks and the playback. */
  constructor(feed) {
    super(() => this.#report());
    this.#feed = feed;
    this.requests = feed.requests;
    feed.watch(() => {
      this.ready = this.ready.then(() => this.#update()).catch(console.error);
    });
  }

  valueAt(t, automaton) {
    return this.cells.at(t, automaton);
  }

  /** What the rule gives at step `t`, whatever a fault made of it. Null if that was never computed. */
  valueByRule(t, automaton) {
    const fault = this.run.faults.find(([step, v]) => step === t && v === automaton);
    if (fault) return fault[3];
    if (t <= this.clock.last) return this.valueAt(t, automaton);
    return this.run.period === null ? null : this.valueAt(t - this.run.period, automaton);
  }

  /** While predicting, a step stays hidden until it has been played. */
  isShown(t) {
    this.#farthest = Math.max(this.#farthest, this.clock.t);
    return !this.isPredicting || t <= this.#farthest || this.#farthest >= this.clock.last;
  }

  get isOutcomeShown() {
    return this.isShown(this.run.transient === null ? this.clock.last : Math.max(1, this.run.transient));
  }

  get lastShown() {
    return this.isShown(this.clock.last) ? this.clock.last : this.#farthest;
  }

  setPredicting(isPredicting) {
    this.isPredicting = isPredicting;
    if (isPredicting) this.clock.seek(0, false);
    this.#farthest = 0;
    this.requests.set("predict", isPredicting);
    this.redraw();
  }

  /** What a click on an automaton does, in either view. `null` is a click on the background. */
  pick(automaton, t = this.clock.t) {
    if (this.marks.tool === "select") this.requests.set("selected", automaton);
    else this.requests.act("click", { automaton, t });
  }

  #report() {
    const { t, speed, loop } = this.clock;
    this.requests.set("playback", { serial: this.run.serial, t, speed, loop });
  }

  async #update() {
    const { network, run, png, cells, marks, playback } = this.#feed.data;
    const isNew = run.serial !== this.run?.serial;
    // Nothing changes until the run is unpacked, so no frame mixes two runs.
    if (isNew) this.cells = cells ?? (await readCells(png));
    if (network !== this.network?.sent) this.network = unpackNetwork(network);
    const toldToPlay = this.marks && marks.plays !== this.marks.plays;
    if (marks.predict !== this.marks?.predict) this.isPredicting = marks.predict;
    if (isNew) this.#farthest = 0;
    if (marks !== this.marks?.sent) {
      this.marks = { ...marks, sent: marks, distances: marks.distances && intsOf(marks.distances) };
    }
    this.run = run;

    const { clock } = this;
    clock.last = this.cells.rows - 1;
    clock.flashesFrom = run.flashesFrom ?? Infinity;
    for (const [name, [value, order]] of Object.entries(playback)) {
      const ordered = order !== this.#orders[name];
      if (ordered || (isNew && name === "t")) clock[name] = value;
      // A step set in Python stops playback there; a new run plays on from its start.
      if (ordered && name === "t" && !isNew) clock.playing = false;
      this.#orders[name] = order;
    }
    clock.t = Math.min(clock.t, clock.last);
    if (toldToPlay && !clock.playing) clock.toggle();
    if (isNew) this.drawNow(); // so that it is ready for the next frame
    this.redraw();
  }
}
