// The tour's picture of a network: lines in an SVG, and over them a button for each player.

import { clamp, h, inkOn, setAttribute, setText, svgElement } from "../../browser/parts/dom.js";
import { distance, freestDirection, towards } from "../../browser/parts/geometry.js";

/** Add the picture to `figure`. Returns the function that brings it up to date. */
export function boardPicture(figure, scene, activity) {
  const [cliques, lines] = ["ct-cliques", "ct-lines"].map((name) => svgElement("path", { class: name }));
  const svg = svgElement("svg", { "aria-hidden": "true" }, cliques, lines);
  const box = figure.appendChild(h("div.ct-board.ct-graph", { role: "group", "aria-label": "Players" }, svg));
  const players = [];
  const addPlayer = (v) => {
    const card = h("button.ct-card-face", {
      type: "button",
      "data-player": v,
      onclick: () => activity.press(v),
    });
    const name = h("span.ct-name", { "aria-hidden": "true" }, scene.nameOf(v));
    box.append(card, name);
    players.push({ card, name });
  };

  return () => {
    const { board } = scene;
    while (players.length < scene.n) addPlayer(players.length);
    for (const { card, name } of players.splice(scene.n)) for (const part of [card, name]) part.remove();
    const { points, size, text } = fit(board.places, box);
    const path = (corners) => `M${corners.map((v) => points[v]).join("L")}`;
    setAttribute(cliques, "d", board.cliques.map((clique) => `${path(clique)}Z`).join(""));
    setAttribute(lines, "d", board.edges.map(path).join(""));
    box.style.setProperty("--ct-disc", `${size}px`);

    for (const [v, { card, name }] of players.entries()) {
      const near = scene.inputs[v].filter((u) => u !== v);
      const others = (near.length ? near : [...points.keys()].filter((u) => u !== v)).map((u) => points[u]);
      place(card, points[v]);
      place(name, towards(points[v], freestDirection(points[v], others), size / 2 + 1.2 * text));
      const look = { value: scene.row[v], ...activity.look?.(v) };
      const colour = scene.tour.colours[board.k][look.value];
      Object.assign(
        card.style,
        look.isBlank ? { background: "", color: "" } : { background: colour, color: inkOn(colour) },
      );
      setText(card, look.text ?? String(look.value));
      const sees = near.map((u) => scene.nameOf(u)).join(", ") || "nobody";
      setAttribute(
        card,
        "aria-label",
        `${scene.nameOf(v)}: ${card.textContent}${look.isStarred ? ", starred" : ""}`,
      );
      setAttribute(card, "aria-description", `Sees ${sees}`);
      card.classList.toggle("ct-chosen", v === scene.selected);
      card.classList.toggle("ct-shaded", Boolean(look.isShaded));
      setText(name, `${look.isStarred ? "★" : ""}${scene.nameOf(v)}`);
    }
  };
}

function place(element, [x, y]) {
  Object.assign(element.style, { left: `${x}px`, top: `${y}px` });
}

/** The places in pixels, as large as fits the box, and the size of a player. */
function fit(places, box) {
  const text = Number.parseFloat(getComputedStyle(box).fontSize);
  const room = [box.clientWidth, box.clientHeight];
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1].map((axis) => pick(...places.map((at) => at[axis]))),
  );
  const closest = Math.min(...places.flatMap((a, i) => places.slice(0, i).map((b) => distance(a, b))));
  const scaleWithin = (margin) =>
    Math.min(11 * text, ...room.map((side, axis) => (side - 2 * margin) / (high[axis] - low[axis] || 1e-6)));
  const size = clamp(0.66 * closest * scaleWithin(2.8 * text), 1.5 * text, 3.2 * text);
  const scale = scaleWithin(size / 2 + 1.8 * text);
  const points = places.map((at) =>
    at.map((x, axis) => room[axis] / 2 + (x - (low[axis] + high[axis]) / 2) * scale),
  );
  return { points, size, text };
}
