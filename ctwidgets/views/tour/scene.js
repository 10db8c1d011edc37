// One stop of the tour as it stands: the board on show, the run from its start, and the clock.

import { Frames } from "../../browser/parts/frames.js";
import { formatSum, inputsOf, runSumRule, total } from "../../browser/parts/sum-rule.js";

const KEY = "ctwidgets tour";

/** What the reader has drawn, which outlasts a reload where the browser allows it. */
export function recall() {
  const blank = { drawing: 0, seed: null, hosts: [] };
  try {
    return { ...blank, ...JSON.parse(sessionStorage.getItem(KEY)) };
  } catch {
    return blank;
  }
}

export class Scene extends Frames {
  constructor(stop, tour, memory) {
    super();
    Object.assign(this, { stop, tour, memory, boards: structuredClone(stop.boards) });
    this.apply({ board: 0, selected: stop.selected, t: stop.t });
  }

  get n() {
    return this.board.start.length;
  }

  get row() {
    return this.rowAt(this.clock.t);
  }

  nameOf(v) {
    return this.tour.names[v];
  }

  rowAt(t) {
    const { rows, transient, period } = this.run;
    return rows[t] ?? rows[transient + ((t - transient) % period)];
  }

  /** Pick a board, a start, a player or a step. Whatever is left out stays, or is the new board's own. */
  apply({ board, start, selected, t, play }) {
    if (board !== undefined) {
      this.board = this.boards[board];
      this.selected = this.board.selected ?? null;
    }
    if (selected !== undefined) this.selected = selected;
    if (start) this.board.start = [...start];
    if (board !== undefined || start || play) this.rerun();
    if (t !== undefined) this.clock.seek(t);
    if (play) this.clock.toggle();
    this.redraw();
  }

  /** Run the board as it is now, and go back to step 0. */
  rerun() {
    const { edges, k, addsOne, start } = this.board;
    this.inputs = inputsOf(this.n, edges);
    this.run = runSumRule(this.inputs, k, addsOne, start);
    const { transient, period } = this.run;
    this.clock.last = transient + (period > 1 ? 2 * period : Math.max(1, Math.floor(transient / 10)));
    this.clock.last = Math.max(this.clock.last, this.board.leastSteps ?? 0);
    this.clock.seek(0);
  }

  remember(changes) {
    Object.assign(this.memory, changes);
    try {
      sessionStorage.setItem(KEY, JSON.stringify(this.memory));
    } catch {
      // Without storage the drawing lasts as long as the page.
    }
  }

  sumsOfStep(t) {
    const before = this.rowAt(t - 1);
    const sum = (reads) =>
      formatSum(
        reads.map((u) => before[u]),
        this.board.k,
      );
    return this.inputs.map((reads, v) => `In step ${t}, ${this.nameOf(v)} added ${sum(reads)}`);
  }

  /** What the start asks for, and once the run has got there, whether that is how it ends. */
  describeRun() {
    const { k, addsOne, start, note = "" } = this.board;
    const { rows, transient, period } = this.run;
    const sum = total(start);
    const has =
      k === 2
        ? `has ${sum === 1 ? "a single 1" : `${sum} ones`}, which is ${sum % 2 ? "odd" : "even"}`
        : `adds up to ${sum}, which leaves ${sum % k}`;
    const theStart = `start${this.n <= 7 ? `, ${start.join(" ")},` : ""} ${has}`;
    const asked = addsOne
      ? "Press players to change the start."
      : `The ${theStart}, so all should end on ${sum % k}.`;
    if (this.stop.quiz && !this.isAnswered && this.clock.t === 0) return { text: "Make your guess first." };
    if (this.clock.t < Math.max(1, transient + period - 1)) return { text: `${asked} ${note}` };

    const [end, agree] = [
      rows[transient][0],
      rows.slice(transient).every((row) => row.every((x) => x === row[0])),
    ];
    const from = `from step ${transient} on`;
    if (addsOne && agree) return { text: `All blink together ${from}.`, state: "right" };
    if (agree && period === 1 && end === sum % k) {
      return { text: `All show ${end} ${from}. That is right: the ${theStart}. ${note}`, state: "right" };
    }
    this.board.isBroken = true;
    let fate = `all show ${end} ${from}`;
    if (period > 1) fate = `the cards go round and round, every ${period} steps`;
    else if (!agree) fate = `nothing changes ${from}, and the players disagree`;
    const finale = this.boards.every((board) => board.isBroken) ? (this.stop.finale ?? "") : "";
    return {
      text: `Broken! The ${theStart}, so all should end on ${sum % k}. But ${fate}. ${finale}`,
      state: "wrong",
    };
  }
}
