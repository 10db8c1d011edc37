"""n, k, m and the shape as stock sliders."""

from html import escape
from typing import Any

import ipywidgets

from ctwidgets.model.simulation import Simulation, check_simulation
from ctwidgets.networks.anatomy import anatomy
from ctwidgets.networks.kinds.clique_tree import SHAPES
from ctwidgets.widgets.base import Part
from ctwidgets.widgets.tree_sliders import move_tree_slider

_OWN_NETWORK = "This is a network of your own. Moving n, m or the shape goes back to the clique trees."


class Sliders(Part, ipywidgets.VBox):
    """ipywidgets' own sliders for n, k, m and the shape, tied to a simulation both ways.

    Parameters
    ----------
    sim : Simulation
        The model that they change and follow.
    **traits
        Any trait of a widget, such as `layout`.

    Attributes
    ----------
    n, k, m : ipywidgets.IntSlider
        Each can be shown alone. n steps through the sizes that exist, and you may lower its `max`.
    shape : ipywidgets.SelectionSlider
        From the slowest tree to the fastest.
    message : ipywidgets.HTML
        Why a move was refused, or n is not as it was asked.

    Raises
    ------
    ValueError
        If `sim` is no Simulation.

    Examples
    --------
    >>> sim = Simulation(n=13)
    >>> sliders = Sliders(sim)
    >>> sliders.k.value = 3
    >>> sim.k, sliders.n.step
    (3, 3)
    """

    def __init__(self, sim: Simulation, **traits: Any) -> None:
        self.refuse_unknown(traits)
        limits = check_simulation(sim).state.experiment.limits
        self.n = ipywidgets.IntSlider(min=1, max=limits.n, description="automata n")
        self.k = ipywidgets.IntSlider(min=2, max=limits.k, description="values k")
        self.m = ipywidgets.IntSlider(min=1, description="factor m")
        self.shape = ipywidgets.SelectionSlider(options=SHAPES, description="shape")
        self.message = ipywidgets.HTML()
        sliders = {"requested_n": self.n, "k": self.k, "m": self.m, "shape": self.shape}
        super().__init__(sim, children=[*sliders.values(), self.message], **traits)
        self.own(*(each for child in self.children for each in (child, child.layout, child.style)))
        self._is_showing, self._largest = False, limits.n
        self.n.observe(self._keep_largest, "max")
        self.follow(lambda: sim.state.experiment, self._show)
        for name, slider in sliders.items():
            slider.observe(lambda change, name=name: self._move(name, change["new"]), "value")

    def still_words(self) -> str:
        return "\n".join(f"{slider.description}: {slider.value}" for slider in self.children[:-1])

    def _keep_largest(self, change: Any) -> None:
        if not self._is_showing:
            self._largest = change["new"]
            self._show()

    def _move(self, name: str, value: Any) -> None:
        if self._is_showing:
            return
        refusal = ""
        with self.page.answering():
            try:
                move_tree_slider(self.sim, name, value)
            except ValueError as error:
                refusal = str(error)
        self._show(refusal)

    def _show(self, refusal: str = "") -> None:
        """A slider that stands where it should is not written to, so nothing jitters during a drag."""
        sim, experiment = self.sim, self.sim.state.experiment
        step = 1 if experiment.adds_one else experiment.q
        largest_m = max(1, (experiment.requested_n - 1) // sim.k)  # which gives the complete graph
        self._is_showing = True
        try:
            with self.n.hold_sync():
                self.n.step = step
                self.n.max = max(sim.n, self._largest - (self._largest - 1) % step)
                self.n.value = sim.n
            self.m.max = max(sim.m, largest_m)
            self.k.value, self.m.value, self.shape.value = sim.k, sim.m, sim.shape
        finally:
            self._is_showing = False
        notices = [*sim.state.notices(), _OWN_NETWORK * (anatomy(experiment.base).tree is None)]
        words = f"<b>{escape(refusal)}</b>" if refusal else escape(" ".join(notices).strip())
        self.message.value = (
            words and f'<div role="alert" style="line-height: 1.35; max-width: 24em">{words}</div>'
        )
