"""The trade-off of Section 5.2: pick a tree, and compare its run with that of m = 1."""

from dataclasses import replace
from typing import Any
from urllib.parse import parse_qs
from xml.etree.ElementTree import Element

from ctwidgets.analysis.tradeoff import choices, factors_for
from ctwidgets.files.markup import el
from ctwidgets.model.link import from_query
from ctwidgets.model.run import MAX_STEPS
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import SHAPES
from ctwidgets.networks.validation import counted, shown, whole_number
from ctwidgets.widgets.base import Group
from ctwidgets.widgets.chart import Chart
from ctwidgets.widgets.controls import another_seed, sizes
from ctwidgets.widgets.distribution import Distribution
from ctwidgets.widgets.document import Document, app_link, request_button, table
from ctwidgets.widgets.form import Form, button, number, slider
from ctwidgets.widgets.raster import RasterView


class Tradeoff(Group):
    """`simulation` is the tree that was picked. The other has the same start and shape, with m = 1."""

    def __init__(self, sim: Simulation) -> None:
        self.simulation, self._plain = sim, Simulation(n=1)
        self._pictured = sim
        remark = sim._remark
        self._settle(sim._settings)
        self._form, self._summary, self._values = Form(), Document("ct-still"), Document("ct-card")
        self._captions = [Document("ct-run-title") for _ in range(2)]
        runs = [
            Group("ct-stack", caption, RasterView(each))
            for caption, each in zip(self._captions, (self._plain, sim), strict=True)
        ]
        chart = Chart(sim, lambda m, shape: self._settle(replace(sim._settings, m=m, shape=shape)))
        main = Group(
            "ct-stack",
            self._summary,
            Group("ct-pair", chart, Distribution(sim)),
            Group("ct-pair ct-runs", *runs),
            self._values,
        )
        super().__init__("ct-frame", Group("ct-beside", self._form, main))
        for part in (self._form, self._values):
            part._serve(self._handle, sim._tell)
        sim._tell(remark)
        self._watch(sim, ["_settings", "_remark"], self._refresh)

    def __repr__(self) -> str:
        return " ".join(self._sentences())

    def _settle(self, wish: Settings) -> None:
        """Show the nearest tree to `wish` that keeps n whatever m is."""
        plain = Settings(requested_n=max(wish.requested_n, 2), k=wish.k, shape=wish.shape, seed=wish.seed)
        factors, _, steps = choices(plain.n, plain.k, plain.seed)
        m = max(m for m in factors if m <= wish.m)
        slowest = int(steps[SHAPES.index(plain.shape), [0, factors.index(m)]].max())
        plain = replace(plain, least_steps=slowest)
        self._plain._load(plain, near=MAX_STEPS)
        self.simulation._load(replace(plain, m=m, requested_n=plain.n), near=MAX_STEPS)

    def _handle(self, name: str, value: Any) -> None:
        sim = self.simulation
        factors = factors_for(sim.n, sim.k)
        if name == "pick":
            row, column = divmod(
                whole_number("The point", value, 0, len(SHAPES) * len(factors) - 1), len(factors)
            )
            wish = replace(sim._settings, m=factors[column], shape=SHAPES[row])
        elif name == "m":
            if value not in factors:
                raise ValueError(f"m must divide (n − 1)/k = {factors[-1]:,}, and {shown(value)} does not.")
            wish = replace(sim._settings, m=int(value))
        else:
            change = {"seed": another_seed(sim.seed)} if name == "shuffle" else {name: value}
            wish = replace(self._plain._settings.changed(change), m=sim.m)
        self._settle(wish)
        self._refresh()  # another wish for n may have given the same tree

    def _sentences(self) -> tuple[str, str]:
        sim, tree, plain = self.simulation, self.simulation.network, self._plain.network
        headline = (
            f"With m = {sim.m:,} the {sim.shape} tree needs at most {counted(tree.diameter, 'step')}, "
            f"and has {tree._arc_count:,} arcs."
        )
        if sim.m == 1:
            return headline, "Click another point, or move m, to see what larger cliques buy."
        gain = plain.diameter / tree.diameter
        return headline, (
            f"That is {'no faster than' if gain <= 1 else f'{gain:.3g} times as fast as'} with m = 1, "
            f"for {tree._arc_count / plain._arc_count:.3g} times the arcs. Click a point to try another."
        )

    def _refresh(self) -> None:
        sim, plain = self.simulation, self._plain._settings
        self._form._fields = [
            slider("requested_n", "Automata", sim.n, sizes(plain)[1:], "n"),
            slider("k", "Values", sim.k, range(2, plain.limits.k + 1), "k"),
            slider("m", "Clique factor", sim.m, factors_for(sim.n, sim.k), "m"),
            slider("shape", "Tree shape", sim.shape, SHAPES),
            number("seed", "Seed", sim.seed),
            button("shuffle", "Shuffle"),
        ]
        headline, detail = self._sentences()
        moved = f"n is {sim.n:,} instead of {plain.requested_n:,}, because n − 1 must be a multiple of k."
        remarks = (
            el("span.ct-warning", moved * (sim.n != plain.requested_n > 2)),
            " ",
            el("span.ct-error", sim._remark),
        )
        self._summary._show(el("p", el("span.ct-headline", headline), detail, " ", remarks, role="status"))
        for caption, each in zip(self._captions, (self._plain, sim), strict=True):
            words = f"m = {each.m:,}: this start takes {counted(each.convergence_time, 'step')}. "
            query = f"n={each.n}&k={each.k}&m={each.m}&shape={each.shape}&seed={each.seed}"
            caption._show(el("p", el("b", words), app_link("explorer", query, "Open in the explorer")))
        self._values._show(_values(sim))


def _values(sim: Simulation) -> Element:
    factors, arcs, steps = choices(sim.n, sim.k, sim.seed)

    def cell(row: int, column: int) -> Element:
        name = f"{SHAPES[row]}, m = {factors[column]}: {counted(steps[row, column], 'step')}"
        chosen = str((SHAPES[row], factors[column]) == (sim.shape, sim.m)).lower()
        return request_button(
            f"{steps[row, column]:,}",
            "pick",
            row * len(factors) + column,
            aria_label=name,
            aria_pressed=chosen,
        )

    rows = [
        [f"{m:,}", f"{arcs[j]:,}", *(cell(i, j) for i in range(len(SHAPES)))] for j, m in enumerate(factors)
    ]
    return el(
        "details",
        el("summary", "The chart as a table"),
        table("Steps for each tree", ["m", "Arcs", *SHAPES], rows),
    )


def build(query: str) -> Tradeoff:
    return Tradeoff(from_query(query, Settings(m=1 if parse_qs(query).keys() & {"n", "k"} else 2)))
