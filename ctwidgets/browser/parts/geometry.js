// Small sums on points, each [x, y].

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const towards = ([x, y], angle, length) => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

/** The direction from `point` that is farthest from those to all `others`. It is where a name has room. */
export function freestDirection(point, others) {
  const angles = others.map(([x, y]) => Math.atan2(y - point[1], x - point[0])).sort((a, b) => a - b);
  let [best, widest] = [Math.PI / 2, 0];
  for (const [i, angle] of angles.entries()) {
    const gap = (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle;
    if (gap > widest + 0.01) [best, widest] = [angle + gap / 2, gap];
  }
  return best;
}
