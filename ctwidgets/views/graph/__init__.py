"""The graph view."""

from ctwidgets.widgets.feed import FeedView


class GraphView(FeedView):
    """The interaction graph, coloured by the step on show, with the selected automaton's ball.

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
    >>> GraphView(Simulation(n=11))
    <GraphView>
    """

    shows_run = True
