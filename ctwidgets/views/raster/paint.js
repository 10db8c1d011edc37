// The raster's cells on a canvas.
import { parseColour } from "../../browser/parts/dom.js";

/** Along one axis, the cells to draw and the stretch that they cover: all, or one for each pixel. */
function sample(from, span, pixels) {
  if (span > pixels) {
    const items = Int32Array.from({ length: pixels }, (_, i) => from + ((i + 0.5) * span) / pixels);
    return { items, offset: 0, length: 1 };
  }
  const first = Math.floor(from);
  const items = Int32Array.from({ length: Math.ceil(from + span - 1e-9) - first }, (_, i) => first + i);
  return { items, offset: (first - from) / span, length: items.length / span };
}

/** Fill `plot`, in pixels, with a `window` on the session's run. Both are [left, top, width, height]. */
export function paintCells(ctx, { network, cells, marks, lastShown }, window, plot, ratio) {
  const [across, down] = [0, 1].map((axis) =>
    sample(window[axis], window[axis + 2], Math.max(1, Math.round(plot[axis + 2] * ratio))),
  );
  const shades = new Uint32Array(
    Uint8Array.from(marks.colours.flatMap((each) => [...parseColour(each), 255])).buffer,
  );
  const image = new ImageData(across.items.length, down.items.length);
  const pixels = new Uint32Array(image.data.buffer);
  const automata = across.items.map((column) => network.columns[column]);
  let next = 0;
  for (const row of down.items.filter((each) => each <= lastShown)) {
    for (const v of automata) pixels[next++] = shades[cells.at(row, v)];
  }
  const picture = Object.assign(document.createElement("canvas"), {
    width: image.width,
    height: image.height,
  });
  picture.getContext("2d").putImageData(image, 0, 0);

  const [left, top, width, height] = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(...plot);
  ctx.clip();
  ctx.imageSmoothingEnabled = false;
  const [x, y] = [left + across.offset * width, top + down.offset * height];
  ctx.drawImage(picture, x, y, across.length * width, down.length * height);
  ctx.restore();
}
