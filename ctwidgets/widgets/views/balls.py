"""The paper's Figure 3 for any tree, automaton and step."""

from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np

from ctwidgets.analysis.induction import Induction, induction
from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.palettes import CATEGORIES, PAPER
from ctwidgets.drawing.scene import Scene, scene
from ctwidgets.model.outcome import describe_graph
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.search import UNREACHABLE
from ctwidgets.networks.validation import Indices, count_noun
from ctwidgets.pictures.markup import el
from ctwidgets.pictures.svg import graph_svg
from ctwidgets.widgets.document import Document, swatch, table

_MOST_BALLS = 9
_MOST_CLICKABLE = 600
_BALL = "#f59e0b"
_TINTS = ("#a8d8f5", "#fbd38d", "#8fdcc0", "#efb9d7", "#f0e442")


class Balls(Document):
    """The update of the selected automaton from step `t` to the next."""

    def __init__(self, sim: Simulation) -> None:
        super().__init__("ct-balls", sim=sim)
        self.follow(lambda: (sim.state.experiment, sim.selected, sim.t, self.page.error), self._refresh)
        self.serve(lambda name, automaton: sim.change(selected=automaton))

    def __repr__(self) -> str:
        return " ".join(self._sentences)

    def still_picture(self) -> bytes:
        from ctwidgets.pictures.bitmap import graph_png

        return graph_png(*self._picture)

    def _refresh(self) -> None:
        sim = self.sim
        net = sim.network.core
        v, r = min(sim.selected or 0, net.n - 1), sim.t
        step = induction(net, v, r)
        counts = step.counts
        headline, *argument = self._sentences = _argument(net, step, v, r)
        tints = {
            count: _TINTS[i % len(_TINTS)] for i, count in enumerate(np.unique(counts[counts > 0]).tolist())
        }
        focus = np.flatnonzero(step.distances <= (net.n if net.n <= 40 else r + 2))
        labels = [f"×{count}" if 0 < count < 1_000 else "" for count in counts.tolist()]
        self._picture = (
            scene(diagram(net), labels, 510, focus=focus),
            [tints.get(c, PAPER) for c in counts.tolist()],
        )
        notices = " ".join([*sim.state.notices(), "" if net.is_clique_tree else describe_graph(net)])
        self.show(
            el(
                "div",
                el(
                    "p",
                    el("span.ct-headline", headline),
                    el("span.ct-warning", notices),
                    " ",
                    el("span.ct-error", self.page.error),
                    role="status",
                ),
                el(
                    "div.ct-pair",
                    el(
                        "figure.ct-card.ct-still",
                        _draw_counts(net, step, v, *self._picture),
                        el(
                            "figcaption",
                            f"How often {net.names[v]} (ringed) counts each start. Click another "
                            "automaton to follow that one.",
                        ),
                    ),
                    el(
                        "div.ct-card",
                        el("h2", "The inductive step"),
                        el("ol", [el("li", each) for each in argument]),
                        _table(step, tints, net.k),
                    ),
                ),
                _balls(net, step, r, focus),
            )
        )


def _argument(net: AutomataNetwork, step: Induction, v: int, r: int) -> list[str]:
    name, k, counts = net.names[v], net.k, step.counts
    inside = step.distances <= r + 1
    seen = ", ".join(f"×{count:,}" for count in np.unique(counts[inside])[::-1])
    wrong = np.flatnonzero(counts % k != inside)
    premise = (
        "At step 0 each automaton holds its own start: the sum over its ball of radius 0."
        if r == 0
        else f"Suppose that at step {r:,} each automaton holds the sum over its ball of radius {r:,}."
    )
    adding = (
        f"{name} adds up itself and its {count_noun(len(step.neighbours) - 1, 'neighbour')}. "
        f"{'The balls overlap, so it' if counts.max() > 1 else 'It'} counts the starts {seen}."
    )
    if len(wrong):
        u = wrong[0]
        broken = f"But {net.names[u]} is counted ×{counts[u]:,}, which is {counts[u] % k} modulo {k}, not 1."
        return [f"The induction breaks at step {r + 1:,} of {name}.", premise, adding, broken]
    holds = f"So at step {r + 1:,} it holds the sum over its ball of radius {r + 1:,}"
    reach = (
        (
            "the whole network"
            + (", so it has the answer" if net.is_clique_tree else ", if that supposition holds")
        )
        if inside.all()
        else f"{inside.sum():,} of the {net.n:,} automata"
    )
    return [
        f"Step {r:,} to {r + 1:,}: {name} counts each start {seen}, and each count is 1 modulo {k}.",
        premise,
        adding,
        f"Modulo {k} each of those is the same as once. {holds}: {reach}.",
    ]


def _draw_counts(net: AutomataNetwork, step: Induction, v: int, drawn: Scene, fills: list[str]) -> Element:
    counts = step.counts.tolist()

    def node(u: int) -> dict[str, Any]:
        tip = f"{net.names[u]} ×{counts[u]}"
        return {
            "data_request": "selected",
            "data_value": u,
            "data_tip": tip,
            "class": "ct-chosen" if u == v else None,
        }

    description = f"How often {net.names[v]} counts each start. The table has the same numbers."
    return graph_svg(
        drawn, fills, description, node if len(drawn.shown) <= _MOST_CLICKABLE else None, compact=True
    )


def _table(step: Induction, tints: dict[int, str], k: int) -> Element:
    rows, counts = [], step.counts
    for count, tint in reversed(tints.items()):
        distances = step.distances[counts == count]
        near, far = distances.min(), distances[distances < UNREACHABLE].max()
        where = f"{near:,}" if near == far else f"{near:,} to {far:,}"
        rows.append(
            [
                el("span", swatch(tint), f"×{count:,}"),
                where,
                f"{len(distances):,}",
                f"{count:,} = {count // k:,}·{k} + {count % k}",
            ]
        )
    return table("Counts", ["Counted", "Distance", "Automata", f"Modulo {k}"], rows)


def _balls(net: AutomataNetwork, step: Induction, r: int, focus: Indices) -> Element:
    picture = diagram(net)
    drawn = scene(
        picture if len(focus) <= _MOST_CLICKABLE else replace(picture, cliques=[]), [], 140, focus=focus
    )
    tiles = []
    for w, ball in zip(step.neighbours[:_MOST_BALLS], step.balls, strict=False):
        fills = np.where(np.arange(net.n) == w, CATEGORIES[0], np.where(ball, _BALL, PAPER)).tolist()
        caption = f"{net.names[w]}’s ball: {ball.sum():,}"
        tiles.append(el("figure", graph_svg(drawn, fills, caption, compact=True), el("figcaption", caption)))
    rest = len(step.neighbours) - len(tiles)
    title = f"The balls that are added up: all starts within distance {r:,} of the blue automaton" + (
        f" ({rest:,} more are not drawn)" if rest else ""
    )
    return el("div.ct-card", el("h2", title), el("div.ct-tiles", tiles))
