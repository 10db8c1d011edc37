"""The player."""

from ctwidgets.widgets.feed import FeedView


class Player(FeedView):
    """Play, pause, step, scrub, speed and loop. It runs in the browser, and reports when it stops.

    Parameters
    ----------
    sim : Simulation
        The model that it shows. Any number of views can share one.

    Raises
    ------
    ValueError
        If `sim` is no Simulation.

    Examples
    --------
    >>> from ctwidgets import Simulation
    >>> Player(Simulation(n=11))
    <Player>
    """

    def still_words(self) -> str:
        return f"Player: step {self.sim.t:,} of {self.sim.state.run.last_step:,}."
