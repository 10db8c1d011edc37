// One simulation as the browser knows it: its plain data (plain_data.py), unpacked, and the clock.
// All views of a simulation share one session, however often each is displayed.

import { Clock } from "./clock.js";
import { readCells } from "./png.js";

const copyOf = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);
const intsOf = (view) => new Int32Array(copyOf(view));

function unpackNetwork(sent) {
  const [members, columns] = [intsOf(sent.members), intsOf(sent.columns)];
  const columnOf = new Int32Array(sent.n);
  for (let column = 0; column < sent.n; column++) columnOf[columns[column]] = column;
  const cliques = [];
  let from = 0;
  for (const size of intsOf(sent.sizes)) {
    cliques.push(members.subarray(from, from + size));
    from += size;
  }
  const positions = new Float32Array(copyOf(sent.positions));
  const nameOf = (v) => sent.names?.[v] ?? `x${v + 1}`;
  return {
    ...sent,
    sent,
    positions,
    cliques,
    arcs: intsOf(sent.arcs),
    edges: intsOf(sent.edges),
    columns,
    columnOf,
    nameOf,
  };
}

export class Session {
  #feed;
  #views = new Set();
  #orders = {};
  #frame = null;
  ready = Promise.resolve(); // once the latest data is unpacked

  /** `feed` is a host, whose data is the network, the run, its PNG, the marks and the playback. */
  constructor(feed) {
    this.#feed = feed;
    this.requests = feed.requests;
    this.clock = new Clock((report) => {
      if (report) this.#report();
      this.redraw();
    });
    feed.watch(() => {
      this.ready = this.ready.then(() => this.#update()).catch(console.error);
    });
  }

  valueAt(t, automaton) {
    return this.cells.at(t, this.network.columnOf[automaton]);
  }

  /** Call `draw` now, and in each frame in which something has changed. Returns how to stop. */
  watch(draw) {
    this.#views.add(draw);
    draw();
    return () => {
      this.#views.delete(draw);
      if (!this.#views.size && this.clock.playing) this.clock.toggle();
    };
  }

  redraw() {
    this.#frame ??= requestAnimationFrame((now) => {
      if (this.clock.playing) this.clock.advance(now);
      this.#frame = null;
      if (this.clock.playing) this.redraw();
      for (const draw of this.#views) draw();
    });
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
    const { network, run, png, marks, playback } = this.#feed.data;
    const isNew = run.serial !== this.run?.serial;
    // Nothing changes until the run is unpacked, so no frame mixes two runs.
    if (isNew) this.cells = await readCells(png);
    if (network !== this.network?.sent) this.network = unpackNetwork(network);
    const toldToPlay = this.marks && marks.plays !== this.marks.plays;
    if (marks !== this.marks?.sent) {
      this.marks = { ...marks, sent: marks, distances: marks.distances && intsOf(marks.distances) };
    }
    Object.assign(this, { run, png });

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
    this.redraw();
  }
}
