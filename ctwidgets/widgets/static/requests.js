// Requests to the kernel (base.py), one at a time, so that a slow link never builds up stale work.

const PATIENCE_MS = 15000; // an answer can be lost when the connection drops

/** While any request waits, layout.css shows a bar. Each widget has its own copy of this module. */
function markBusy(requests, busy) {
  document.ctWaiting ??= new Set();
  document.ctWaiting[busy ? "add" : "delete"](requests);
  document.documentElement.toggleAttribute("data-ct-busy", document.ctWaiting.size > 0);
}

export class Requests {
  #model;
  #settled;
  #waiting = [];
  #current = null;
  #timer;

  /** `settled(name, ok)` is called after each answer. */
  constructor(model, settled = () => {}) {
    this.#model = model;
    this.#settled = settled;
    model.on("msg:custom", (message) => {
      if (this.#current && message.answers === this.#current.id) this.#answered(message);
    });
  }

  get idle() {
    return this.#current === null;
  }

  /** Ask for a value. It replaces one for the same name that is still waiting. */
  set(name, value) {
    if (this.#waiting.at(-1)?.name === name) this.#waiting.pop();
    this.act(name, value);
  }

  /** Ask for an action. Every one counts. Resolves to {ok, value}. */
  act(name, value = null, buffers = []) {
    return new Promise((resolve) => {
      this.#waiting.push({ id: Math.random().toString(36).slice(2), name, value, buffers, resolve });
      if (this.idle) this.#next();
    });
  }

  #next() {
    this.#current = this.#waiting.shift() ?? null;
    markBusy(this, !this.idle);
    if (this.idle) return;
    const { id, name, value, buffers } = this.#current;
    this.#timer = setTimeout(() => this.#answered({ ok: false }), PATIENCE_MS);
    this.#model.send({ id, name, value }, undefined, buffers);
  }

  #answered(answer) {
    const { name, resolve } = this.#current;
    clearTimeout(this.#timer);
    this.#next();
    this.#settled(name, answer.ok);
    resolve(answer);
  }
}
