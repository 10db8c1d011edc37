// The only script that every widget has. The others, and a simulation's data, are cargo: one widget
// carries them for all the widgets in the same page (widgets/cargo.py).

const GRACE_MS = 400; // for a carrier that is starting up too

/** A cargo as this page knows it. It has `get`, `on` and `send` as a model does, whoever carries it. */
class Cargo {
  #models = new Set();
  #carrier = null;
  #events = new EventTarget();
  #timer;

  constructor(name, traits) {
    Object.assign(this, { name, traits });
    this.arrived = new Promise((resolve) => this.on(`change:${traits[0]}`, resolve));
  }

  get(trait) {
    return this.#carrier.get(trait);
  }

  on(type, hear) {
    this.#events.addEventListener(type, ({ detail }) => hear(...detail));
  }

  send(message, callbacks, buffers) {
    this.#carrier.send({ ...message, to: this.name }, callbacks, buffers);
  }

  /** Take in the model of a widget that uses this cargo. Returns how to let it go. */
  join(model) {
    const listeners = {
      "change:carried": () => this.#findCarrier(),
      "msg:custom": (...message) => this.#tell("msg:custom", ...message),
    };
    for (const trait of this.traits) {
      listeners[`change:${trait}`] = () => model === this.#carrier && this.#tell(`change:${trait}`);
    }
    for (const [type, hear] of Object.entries(listeners)) model.on(type, hear);
    this.#models.add(model);
    this.#findCarrier();
    return () => {
      for (const [type, hear] of Object.entries(listeners)) model.off(type, hear);
      this.#models.delete(model);
      this.#findCarrier();
    };
  }

  #tell(type, ...detail) {
    this.#events.dispatchEvent(new CustomEvent(type, { detail }));
  }

  /** If there is none, the kernel is asked to make one: it may be in another frame, or not on show. */
  #findCarrier() {
    clearTimeout(this.#timer);
    if (this.#models.has(this.#carrier)) return;
    const models = [...this.#models];
    const carrier = models.find((model) => model.get("carried").includes(this.name));
    if (carrier) {
      this.#carrier = carrier;
      for (const trait of this.traits) this.#tell(`change:${trait}`);
    } else if (!this.isFinal) {
      this.#timer = setTimeout(() => models.at(-1)?.send({ carry: this.name }), GRACE_MS);
    }
  }
}

/** The cargoes that `model` uses, by name, and how to leave them. */
function joinCargoes(model) {
  globalThis.ctwidgets ??= {};
  const cargoes = {};
  const leavings = model.get("_cargoes").map(({ name, key, traits }) => {
    globalThis.ctwidgets[key] ??= new Cargo(name, traits);
    cargoes[name] = globalThis.ctwidgets[key];
    return cargoes[name].join(model);
  });
  return { cargoes, leave: () => leavings.map((leave) => leave()) };
}

async function importLibrary(library) {
  await library.arrived;
  library.isFinal = true;
  const source = new Blob([library.get("_library")], { type: "text/javascript" });
  return (await import(URL.createObjectURL(source))).default;
}

export default {
  initialize: ({ model }) => joinCargoes(model).leave,
  async render({ model, el, host }) {
    const { cargoes, leave } = joinCargoes(model);
    cargoes.library.modules ??= importLibrary(cargoes.library);
    const modules = await cargoes.library.modules;
    const { widgetHost, addStyles } = modules["hosts/widget-host.js"];
    addStyles(el, modules.styles);
    const view = modules[model.get("_script")].default;
    const stop = view(el, await widgetHost(model, cargoes.feed, host));
    return () => {
      stop?.();
      leave();
    };
  },
};
