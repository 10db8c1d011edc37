// The raster's picture and time axis, drawn by the bqplot figure that views/raster.py builds.
// set_state changes a bqplot model in this browser alone, and sends nothing to the kernel.

import { changeDetector } from "./dom.js";

/** After a dropped connection the kernel's blank values come back. `redraw` then has them replaced again. */
export function bqplotBackdrop(parts, redraw) {
  const { image, mark, x, y, axis, figure } = parts;
  const [isNewPicture, isNewFrame] = [changeDetector(), changeDetector()];
  for (const part of Object.values(parts)) part.on("change", redraw);
  return {
    show(png, frame) {
      if (isNewPicture(png) || image.get("value").byteLength !== png.byteLength) {
        image.set_state({ value: png });
        mark.trigger("change:image");
      }
      if (isNewFrame(frame) || y.get("max") > y.get("min")) {
        const { n, rows, column, row, columns, steps, ticks, margin } = frame;
        figure.set_state({ fig_margin: margin });
        mark.set_state({ x: [0, n], y: [rows - 0.5, -0.5] });
        x.set_state({ min: column, max: column + columns });
        y.set_state({ min: row + steps - 0.5, max: row - 0.5 });
        axis.set_state({ tick_values: Float64Array.from(ticks) });
      }
    },
  };
}
