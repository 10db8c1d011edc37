// One clock for several sessions, as Player(a, b) asks. The kernel tells each session which one it is on.

import { Frames } from "./frames.js";

const clocks = new Map();

class SharedClock extends Frames {
  sessions = new Set();

  constructor() {
    super(() => {
      for (const session of this.sessions) {
        session.mirror();
        session.report();
      }
    });
  }

  /** Returns how to leave. */
  join(session) {
    this.sessions.add(session);
    session.clock.leader = this.clock;
    const unwatch = this.watch(() => {
      session.mirror();
      session.drawNow();
    });
    return () => {
      unwatch();
      this.sessions.delete(session);
      Object.assign(session.clock, { leader: null, playing: false });
    };
  }
}

export function sharedClock(id) {
  if (!clocks.has(id)) clocks.set(id, new SharedClock());
  return clocks.get(id);
}
