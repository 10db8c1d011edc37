// The values of a run, read out of the PNG that pictures/png.py writes.
// Reading them back from a canvas would not do: privacy settings add noise to its pixels.

/** The number of rows, and the value at any row and column. */
export async function readCells(png) {
  const [width, rows, depth] = [png.getUint32(16), png.getUint32(20), png.getUint8(24)];
  const chunk = 45 + png.getUint32(33); // IDAT comes after the signature, IHDR and PLTE
  const packed = new Uint8Array(png.buffer, png.byteOffset + chunk + 8, png.getUint32(chunk));
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const stride = 1 + Math.ceil((width * depth) / 8);
  const mask = (1 << depth) - 1;
  const at = (row, column) => {
    const bit = column * depth;
    return (bytes[row * stride + 1 + (bit >> 3)] >> (8 - depth - (bit & 7))) & mask;
  };
  return { rows, at };
}
