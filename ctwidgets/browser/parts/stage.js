// What the graph and the raster share: a title bar, two stacked canvases, zoom, and picking automata.

import { clamp, h, iconButton, setAttribute } from "./dom.js";
import { gestures } from "./gestures.js";
import { setExplained } from "./terms.js";
import { Viewport } from "./viewport.js";

const THEME = ["paper", "ink", "faint", "edge", "clique", "accent", "mark", "veil"];
const KEYS_HELP =
  "Left and right arrows choose an automaton, up and down a step, Enter acts like a click, " +
  "Escape clears, Space plays, plus and minus zoom.";

export class Stage {
  width = 0;
  height = 0;
  viewport = new Viewport();
  look = null; // the theme's colours: a new object whenever the theme or the size changes

  /**
   * `figure` supplies: title, tools, plot() → [left, top, width, height],
   * cellAt(point) → {automaton, t} or null, placeOf(automaton) → fractions of the unit square, and draw().
   */
  constructor(el, context, figure) {
    const { session } = context;
    Object.assign(this, { session, figure });
    const canvases = [h("canvas"), h("canvas")];
    this.layers = canvases.map((canvas) => canvas.getContext("2d"));
    this.tip = h("div.ct-tip", { hidden: "" });
    this.caption = h("p.ct-caption", { tabindex: -1 });
    this.element = h("div.ct-stage", { tabindex: 0, role: "img" }, ...canvases, this.tip);
    this.element.setAttribute("aria-description", KEYS_HELP);
    this.zoomButtons = [
      iconButton("Zoom in", "M7 3h2v4h4v2H9v4H7V9H3V7h4z", () => this.zoomOnFocus(2)),
      iconButton("Zoom out", "M3 7h10v2H3z", () => this.zoomOnFocus(0.5)),
      iconButton("Show all", "M2 2h5v2H4v3H2zm7 0h5v5h-2V4H9zM2 9h2v3h3v2H2zm10 0h2v5H9v-2h3z", () =>
        this.zoomOnFocus(0),
      ),
    ];
    const title = h("span.ct-title", {}, figure.title);
    context.watch?.(() => {
      title.textContent = context.data.title ?? figure.title;
      session.redraw();
    });
    const bar = h("div.ct-bar", {}, title, ...figure.tools, ...this.zoomButtons);
    el.append(bar, this.element, this.caption);
    this.#listen();
  }

  /** Begin drawing. Returns how to stop. */
  start() {
    const measure = () => {
      this.#measure();
      this.#draw();
    };
    const [size, theme] = [new ResizeObserver(measure), new MutationObserver(measure)];
    size.observe(this.element);
    theme.observe(document.body, { attributeFilter: ["data-jp-theme-light", "data-jp-theme-name", "class"] });
    const unwatch = this.session.watch(() => this.#draw());
    return () => {
      size.disconnect();
      theme.disconnect();
      unwatch();
    };
  }

  describe(label, caption) {
    setAttribute(this.element, "aria-label", label);
    setExplained([this.caption, caption]);
  }

  /** Layer `index`, wiped. */
  cleared(index) {
    this.layers[index].clearRect(0, 0, this.width + 1, this.height + 1);
    return this.layers[index];
  }

  #measure() {
    // JupyterLab hides the page while it changes theme, too briefly for the resize observer to notice.
    [this.width, this.height] = [
      this.element.clientWidth || this.width,
      this.element.clientHeight || this.height,
    ];
    this.ratio = window.devicePixelRatio;
    for (const layer of this.layers) {
      layer.canvas.width = Math.round(this.width * this.ratio);
      layer.canvas.height = Math.round(this.height * this.ratio);
      layer.scale(this.ratio, this.ratio);
    }
    const style = getComputedStyle(this.element);
    this.look = Object.fromEntries(THEME.map((name) => [name, style.getPropertyValue(`--ct-${name}`)]));
    this.look.font = style.fontFamily;
    this.look.size = Number.parseFloat(style.fontSize);
    this.look.scale = this.look.size / 12; // above 1 when presenting
  }

  #draw() {
    if (!this.width || !this.height) return; // hidden for now: the resize observer will call again
    this.figure.draw();
    const { zoom, mostZoom, isWhole } = this.viewport;
    for (const [i, spent] of [zoom >= mostZoom, zoom === 1, isWhole].entries()) {
      setAttribute(this.zoomButtons[i], "aria-disabled", spent);
    }
    this.element.classList.toggle("ct-zoomed", zoom > 1);
  }

  #zoom(factor, anchor, timeAlone) {
    this.viewport.zoomBy(factor, anchor, timeAlone);
    this.tip.hidden = true;
    this.session.redraw();
  }

  zoomOnFocus(factor, timeAlone = false) {
    const window = this.viewport.window;
    const focus = this.figure.placeOf(this.session.marks.selected);
    this.#zoom(
      factor,
      focus.map((at, axis) => (at === null ? 0.5 : clamp((at - window[axis]) / window[axis + 2], 0, 1))),
      timeAlone,
    );
  }

  #listen() {
    const { session, figure, viewport, element } = this;
    const fractions = (point, origin) => {
      const plot = figure.plot();
      return point.map((at, axis) => (at - origin * plot[axis]) / plot[axis + 2]);
    };
    gestures(element, {
      tap: (point) => {
        const cell = figure.cellAt(point);
        if (cell && !session.isShown(cell.t)) return;
        if (cell && session.marks.tool === "select" && cell.t !== session.clock.t) session.clock.seek(cell.t);
        session.pick(cell?.automaton ?? null, cell?.t);
        this.tip.hidden = true;
      },
      hover: (point) => this.#showTip(point, point && figure.cellAt(point)),
      pan: (shift) => {
        viewport.panBy(fractions(shift, 0).map((by) => -by));
        this.tip.hidden = true;
        session.redraw();
      },
      zoom: (factor, point) => this.#zoom(factor, fractions(point, 1)),
    });

    const move = (by) => {
      const { n, columns, columnOf } = session.network;
      // Keys can outrun the kernel, so count from the last automaton asked for.
      const from = session.requests.idle ? session.marks.selected : this.asked;
      this.asked = columns[(from ?? null) === null ? 0 : (columnOf[from] + by + n) % n];
      session.requests.set("selected", this.asked);
      for (const [axis, at] of figure.placeOf(this.asked).entries()) viewport.reveal(axis, at);
    };
    const actions = {
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      ArrowUp: () => session.clock.seek(session.clock.t - 1),
      ArrowDown: () => session.clock.seek(session.clock.t + 1),
      Enter: () => session.pick(session.marks.selected),
      Escape: () => session.requests.set("selected", null),
      " ": () => session.clock.toggle(),
      "+": () => this.zoomOnFocus(2),
      "=": () => this.zoomOnFocus(2),
      "-": () => this.zoomOnFocus(0.5),
    };
    element.addEventListener("keydown", (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    });
  }

  #showTip(point, cell) {
    const { tip, session } = this;
    tip.hidden = !cell || session.clock.playing || !session.isShown(cell.t);
    this.element.classList.toggle("ct-pointing", Boolean(cell));
    if (tip.hidden) return;
    const { automaton, t } = cell;
    tip.textContent = `${session.network.nameOf(automaton)} = ${session.valueAt(t, automaton)} at step ${t}`;
    tip.style.left = `${clamp(point[0] - tip.offsetWidth / 2, 0, this.width - tip.offsetWidth)}px`;
    tip.style.top = `${point[1] < 40 ? point[1] + 22 : point[1] - 34}px`;
  }
}
