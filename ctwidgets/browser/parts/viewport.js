// The part of a figure that is in sight, as a window on the unit square.

import { clamp } from "./dom.js";

export class Viewport {
  zoom = 1;
  stretch = 1; // a further zoom along the second axis alone, which is time
  limits = [1, 1]; // the greatest zoom along each axis
  #centre = [0.5, 0.5];

  /** Left, top, width and height. */
  get window() {
    const spans = this.limits.map(
      (limit, axis) => 1 / Math.min(this.zoom * (axis ? this.stretch : 1), limit),
    );
    return [...spans.map((span, axis) => clamp(this.#centre[axis] - span / 2, 0, 1 - span)), ...spans];
  }

  get isWhole() {
    return this.zoom === 1 && this.stretch === 1;
  }

  get mostZoom() {
    return Math.max(...this.limits);
  }

  reset(limits) {
    this.limits = limits.map((limit) => Math.max(1, limit));
    this.zoom = this.stretch = 1;
  }

  /** Zoom, or else stretch `timeAlone`, keeping still the point at the fractions `anchor` of the window. */
  zoomBy(factor, anchor, timeAlone = false) {
    const before = this.window;
    if (timeAlone || factor === 0) this.stretch = clamp(this.stretch * factor, 1, this.limits[1]);
    if (!timeAlone) this.zoom = clamp(this.zoom * factor, 1, this.mostZoom);
    const spans = this.window.slice(2);
    this.#centre = anchor.map((at, axis) => before[axis] + at * before[axis + 2] + (0.5 - at) * spans[axis]);
  }

  /** Move by fractions of the window. */
  panBy(shift) {
    const now = this.window;
    this.#centre = shift.map((by, axis) => now[axis] + (0.5 + by) * now[axis + 2]);
  }

  /** Move just far enough to have `at`, along one axis, well in sight. */
  reveal(axis, at) {
    const now = this.window;
    const place = (at - now[axis]) / now[axis + 2];
    this.panBy([0, 1].map((along) => (along === axis ? place - clamp(place, 0.15, 0.85) : 0)));
  }
}
