// Mouse, pen and touch on a figure: tap, hover, drag, pinch and wheel.
import { distance } from "./geometry.js";

const TAP_SLOP = 5; // pixels

/** Each handler gets positions in pixels from the corner of `element`. */
export function gestures(element, { tap, hover, pan, zoom }) {
  const pointers = new Map();
  let travelled = 0;
  const place = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, place(event));
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), place(event)];
    if (!from) return hover(to);
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    if (other) zoom(distance(to, other) / (distance(from, other) || 1), other);
    else if (travelled > TAP_SLOP) pan([to[0] - from[0], to[1] - from[1]]);
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled <= TAP_SLOP) tap(place(event));
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  element.addEventListener("pointerleave", () => hover(null));
  element.addEventListener(
    "wheel",
    (event) => {
      // A plain wheel scrolls the page, until the figure has been clicked.
      if (!event.ctrlKey && !event.metaKey && !element.matches(":focus")) return;
      event.preventDefault();
      zoom(2 ** (-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 100, 0.5)), place(event));
    },
    { passive: false },
  );
}
