// One stop of the tour as it stands: the board on show, the run from its start, and the clock.

import { findFailure, inputsOf, runSumRule, stepSumRule, total } from "../../browser/parts/sum-rule.js";
import { keep } from "../../browser/parts/tour-memory.js";
import { Timeline } from "./timeline.js";

const MOST_UNDONE = 20;

export class Scene {
  selected = null; // the first end of a line
  #draw = null;
  #frame = null;

  /** `boards` are the stop's own, until the reader changes them. */
  constructor(stop, boards, tour, memory) {
    Object.assign(this, { stop, tour, memory, clock: new Timeline(() => this.redraw()) });
    this.state = memory.stops[stop.name] ?? { tab: 0, solved: [], past: [], time: 0 };
    this.boards = structuredClone(this.state.boards ?? boards);
    this.#rerun(this.state.time);
  }

  get board() {
    return this.boards[this.state.tab];
  }

  get n() {
    return this.board.start.length;
  }

  /** The last step that has been shown to its end. */
  get done() {
    return Math.floor(this.clock.time);
  }

  /** Whether the run has been shown far enough to tell how it ends. */
  get hasEnded() {
    return this.done >= this.endsAt;
  }

  nameOf(v) {
    return this.tour.names[v];
  }

  rowAt(t) {
    const { rows, transient, period } = this.run;
    return rows[t] ?? rows[transient + ((t - transient) % period)];
  }

  /** Change the board in a way that can be undone, and show it at `time`. */
  change(changes, time = 0) {
    const before = { tab: this.state.tab, board: structuredClone(this.board) };
    this.state.past = [...this.state.past.slice(1 - MOST_UNDONE), before];
    Object.assign(this.board, { cheats: [] }, changes);
    this.state.boards = this.boards;
    this.#rerun(time);
    this.save();
  }

  /** Add to the last change. */
  amend(changes) {
    Object.assign(this.board, changes);
    this.#rerun(0);
    this.save();
  }

  undo() {
    const { tab, board } = this.state.past.pop() ?? {};
    if (!board) return;
    this.boards[tab] = board;
    this.state.boards = this.boards;
    this.showTab(tab);
  }

  showTab(tab) {
    this.state.tab = tab;
    this.#rerun(0);
    this.save();
  }

  play() {
    this.clock.seek(0);
    this.clock.toggle();
  }

  markSolved() {
    if (this.state.solved[this.state.tab]) return;
    this.state.solved[this.state.tab] = true;
    this.save();
  }

  save() {
    this.state.time = this.done;
    this.memory.stops[this.stop.name] = this.state;
    keep(this.memory);
  }

  /** Run the board as it is now. A cheat [t, v] turns the card of v at step t. */
  #rerun(time) {
    const { edges, k, addsOne, start, cheats = [] } = this.board;
    this.inputs = inputsOf(this.n, edges);
    const before = [start];
    for (const [t, v] of cheats) {
      while (before.length <= t) before.push(stepSumRule(this.inputs, k, addsOne, before.at(-1)));
      before[t] = before[t].with(v, (before[t][v] + 1) % k);
    }
    const { rows, transient, period } = runSumRule(this.inputs, k, addsOne, before.pop());
    const from = before.length;
    this.run = { rows: [...before, ...rows], transient: from + (transient ?? Infinity), period };
    // A sum rule is on its attractor by then, however long that takes to go round.
    const surely = from + this.n * (k - 1);
    const repeats = this.run.transient + (period > 1 ? period : 0);
    this.endsAt = Math.max(1, this.board.leastSteps ?? 0, Math.min(repeats, surely));
    this.clock.last = this.endsAt + (addsOne ? 6 : (this.board.extraSteps ?? 0));
    this.answer = total(start) % k;
    this.isRight = period === 1 && rows.at(-1).every((value) => value === this.answer);
    [this.selected, this.checked] = [null, null];
    if (this.state.watched >= this.n) this.state.watched = null;
    this.clock.seek(time);
  }

  /** For all starts: the player whose single 1 fails, or null, and else how many steps they need at most. */
  get verdict() {
    this.checked ??= findFailure(this.inputs, this.board.k);
    return this.checked;
  }

  /** Call `draw` now, and in each frame in which something has changed. Returns how to stop. */
  watch(draw) {
    this.#draw = draw;
    draw();
    return () => {
      this.#draw = null;
      this.clock.seek(this.done);
    };
  }

  redraw() {
    this.#frame ??= requestAnimationFrame((now) => {
      this.#frame = null;
      if (this.clock.isMoving) this.clock.advance(now);
      if (this.clock.isMoving) this.redraw();
      else if (this.#draw && this.done !== this.state.time) this.save();
      this.#draw?.();
    });
  }
}
