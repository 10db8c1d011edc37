// Requests to the kernel (base.py), one at a time, so that a slow link never builds up stale work.

const PATIENCE_MS = 15000; // an answer can be lost when the connection drops

const busy = new Set();

/** While any request waits, layout.css shows a bar. */
function markBusy(requests, isBusy) {
  if (isBusy) busy.add(requests);
  else busy.delete(requests);
  document.documentElement.toggleAttribute("data-ct-busy", busy.size > 0);
}

export class Requests {
  #model;
  #listeners = [];
  #waiting = [];
  #current = null;
  #timer;

  constructor(model) {
    this.#model = model;
    model.on("msg:custom", (message) => {
      if (this.#current && message.answers === this.#current.id) this.#answered(message);
    });
  }

  /** `listener(name, ok)` is called after each answer. */
  onAnswer(listener) {
    this.#listeners.push(listener);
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
    for (const listener of this.#listeners) listener(name, answer.ok);
    resolve(answer);
  }
}
