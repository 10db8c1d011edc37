"""The automata network F : Σⁿ → Σⁿ of Section 2.2, and what each kind of network says about itself."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from itertools import count, islice
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.expressions.local import LocalFunction
from ctwidgets.networks.search import distances_from, input_lists
from ctwidgets.networks.sketch import Sketch
from ctwidgets.networks.validation import (
    MAX_RUN_BYTES,
    Indices,
    LimitError,
    States,
    alphabet,
    as_array,
    brief_repr,
    first_misfit,
    state_dtype,
    within_limit,
)

if TYPE_CHECKING:
    import networkx as nx

Update = Callable[[States], States]
Blocks = tuple[tuple[int, ...], ...]

# A subclass written for release 0.1.0 has the names on the left.
_FORMER_NAMES = {"_step": "step_columns", "_arcs": "arcs", "_cost": "step_cost", "_labels": "sum_labels"}
_NO_GRAPH = "Cliques and edges belong to the sum rule. Change this network’s local functions instead."


class TreePlan(NamedTuple):
    """How a clique tree was grown: each clique hangs on its host, and adds m·k automata."""

    hosts: Indices
    m: int


class RingRule(NamedTuple):
    """The one rule of a cellular automaton."""

    name: str  # such as "gkl", or else the number
    number: int
    radius: int


class AutomataNetwork(ABC):
    """An immutable network of automata, each of which takes its next value from the present ones.

    Functions such as `clique_tree`, `sum_network` and `rule_network` build one. The public members are
    `n`, `k`, `names`, `inputs`, `step`, `run` and `interaction_graph`. The others are how a kind of network
    answers the rest of the package, and may change.

    Parameters
    ----------
    n : int
        The number of automata.
    k : int
        The size of the alphabet. Each automaton holds a value from 0 to k − 1.
    **fields
        The attributes of a subclass, which cannot be set afterwards.

    Raises
    ------
    AttributeError
        If an attribute is set or deleted.

    Examples
    --------
    >>> from ctwidgets import clique_tree
    >>> net = clique_tree(3)
    >>> isinstance(net, AutomataNetwork), net.n, net.k, net.names
    (True, 3, 2, ('x1', 'x2', 'x3'))
    """

    n: int
    k: int
    inputs: tuple[str, ...] = ()  # the names that a file read, but gave no rule

    def __init__(self, n: int, k: int, **fields: Any) -> None:
        vars(self).update(n=n, k=k, **fields)

    def __init_subclass__(cls) -> None:
        for former, name in _FORMER_NAMES.items():
            if former in vars(cls):
                setattr(cls, name, vars(cls)[former])

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A network is immutable: build a new one instead of setting {name}.")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"A network is immutable: {name} cannot be deleted.")

    def __getstate__(self) -> dict[str, Any]:
        """For pickle, and so for multiprocessing. Caches stay behind, since some hold closures."""
        caches = {name for name in vars(self) if isinstance(getattr(type(self), name, None), cached_property)}
        return {name: value for name, value in vars(self).items() if name == "names" or name not in caches}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} n={self.n} k={self.k}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """What a person calls each automaton: x1 … xn, unless the network came with names."""
        return tuple(f"x{i + 1}" for i in range(self.n))

    def step(self, x: ArrayLike) -> States:
        """Take one step.

        Parameters
        ----------
        x : array_like
            One configuration, with shape (n,), or a batch of them, with shape (batch, n).

        Returns
        -------
        numpy.ndarray
            F(x), with the shape of `x`.

        Raises
        ------
        ValueError
            If `x` has another shape, or a value outside 0 … k − 1.

        Examples
        --------
        >>> from ctwidgets import clique_tree
        >>> clique_tree(5).step([1, 0, 0, 0, 0]).tolist()
        [1, 1, 1, 0, 0]
        """
        return np.ascontiguousarray(self.step_columns(self.check_configurations(x)).T)

    def run(self, x: ArrayLike, steps: int) -> States:
        """Take several steps, and keep them all.

        Parameters
        ----------
        x : array_like
            The start, with shape (n,), or a batch of starts, with shape (batch, n).
        steps : int
            How many steps to take.

        Returns
        -------
        numpy.ndarray
            x, F(x), F(F(x)) and so on, with shape (steps + 1, n) or (steps + 1, batch, n).

        Raises
        ------
        ValueError
            If `x` is no configuration of this network.
        LimitError
            If the result would take more than 2 GiB.

        Examples
        --------
        >>> from ctwidgets import clique_tree
        >>> clique_tree(5).run([1, 0, 0, 0, 0], 2).tolist()
        [[1, 0, 0, 0, 0], [1, 1, 1, 0, 0], [1, 1, 1, 1, 1]]
        """
        steps = within_limit("steps", steps, 0, 2**63)
        state = self.check_configurations(x)
        row_bytes = max(state.nbytes, 1)
        if (steps + 1) * row_bytes > MAX_RUN_BYTES:
            raise LimitError(
                f"A run is limited to 2 GiB, which here is {MAX_RUN_BYTES // row_bytes - 1:,} steps, "
                f"not {steps:,}. Call step() in a loop, or convergence_time(): they keep no history."
            )
        history = np.empty((steps + 1, *state.shape), state.dtype)
        history[0] = state
        self.fill_history(history)
        return history.swapaxes(1, -1)  # a view: turning each row of a batch would cost more than its step

    def interaction_graph(self) -> "nx.DiGraph[int]":
        """Find who truly depends on whom.

        Returns
        -------
        networkx.DiGraph
            The digraph on 0 … n − 1 with an arc (u, v) where changing x_u alone can change f_v. If a
            function has too many inputs to settle an arc, a warning says so, and the arc is there with
            the attribute `unsettled`.

        Raises
        ------
        LimitError
            If there would be more than 10⁷ arcs.

        Examples
        --------
        >>> from ctwidgets import rule_network
        >>> sorted(rule_network(["x2 & (x1 | !x1)", "x1"]).interaction_graph().edges)
        [(0, 1), (1, 0)]
        """
        import networkx as nx  # a tenth of a second that a page of clique trees never needs

        arcs = self.arcs()
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(self.n))
        graph.add_edges_from(arcs.tolist())
        if self.unsettled_arcs():
            graph.add_edges_from(self.unsettled_arcs(), unsettled=True)
            warnings.warn(self.describe_doubt(), stacklevel=2)
        return graph

    # What every kind has to say.

    @abstractmethod
    def step_columns(self, x: States) -> States:
        """F on checked input, with automata on the first axis: shape (n,) or (n, batch)."""

    @abstractmethod
    def arcs(self) -> Indices:
        """The interaction digraph, one row (u, v) per arc."""

    @abstractmethod
    def step_cost(self, batch: int = 1) -> float:
        """Roughly how many nanoseconds a step takes. Budgets use this, not a clock, so results repeat."""

    # What a kind says in order to be saved. See description.py.

    kind: ClassVar[str] = ""

    def to_data(self) -> dict[str, Any]:
        """What `from_data` needs to build this network again, in JSON's types."""
        raise NotImplementedError

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "AutomataNetwork":
        """The inverse of `to_data`, for data that anyone may have written."""
        raise NotImplementedError

    # What a kind may say, where it knows better than these answers.

    @cached_property
    def identity(self) -> Hashable:
        """What makes two networks of one kind equal. By default a network equals only itself."""
        return object()

    def with_alphabet(self, k: int) -> "AutomataNetwork":
        """The same graph, or the same expressions, over the values 0 … `k` − 1."""
        raise ValueError(f"This network was built for k = {self.k}. Build it again for k = {k}.")

    def function_texts(self) -> list[str] | None:
        """Each local function as an expression, if it can be written as one."""
        return None

    functions: Sequence[LocalFunction] | None = None  # if the network keeps them one by one

    @property
    def sum_labels(self) -> States | None:
        """If a step is linear modulo k, the value that stands for each number. See linear.py."""
        return None

    def sketch(self) -> Sketch:
        """What a picture shows. By default that is every arc, laid out by distances in the graph."""
        return Sketch(arcs=self.arcs(), columns=np.arange(self.n))

    def fill_history(self, history: States) -> None:
        """Make each row after the first the step from the one before it."""
        state = history[0]
        for t in range(1, len(history)):
            history[t] = state = self.step_columns(state)

    def advance(self, x: States, steps: int) -> States:
        """`step_columns`, several times over. A kind may keep a batch in a quicker form meanwhile."""
        for _ in range(steps):
            x = self.step_columns(x)
        return x

    def advance_cost(self, batch: int) -> float:
        """The nanoseconds for each step of `advance`."""
        return self.step_cost(batch)

    @property
    def counts_by_itself(self) -> bool:
        """Whether it is meant to synchronise as it is, so that a simulation adds no 1 to it."""
        return False

    @property
    def ring_rule(self) -> RingRule | None:
        """If this is a cellular automaton, its rule."""
        return None

    def block_update(self, block: Indices) -> Update:
        """The function from a configuration to the next values of the automata in `block`."""
        return lambda x: self.step_columns(x)[block]

    def block_cost(self, batch: int) -> float:
        """The nanoseconds that each block adds to a sequential step."""
        return 6_000

    @property
    def arc_count(self) -> int:
        return len(self.arcs())

    def unsettled_arcs(self) -> list[tuple[int, int]]:
        """Those of the `arcs` that may be no true dependency."""
        return []

    def distances_to(self, target: int) -> Indices:
        """For each automaton, how many arcs its value has to pass to reach `target`."""
        return distances_from(self._input_lists, target)

    @property
    def centre(self) -> int:
        """An automaton that settles early, if one is known."""
        return 0

    # What the sum rule on a graph says.

    is_sum_graph: ClassVar[bool] = False  # each automaton adds up itself and those with an edge to it

    @property
    def is_clique_tree(self) -> bool:
        """Whether Theorem 3 covers this network. Its cliques may differ in size."""
        return False

    @property
    def tree_departure(self) -> str:
        """For the sum rule on a graph that is no clique tree, the reason why it is none."""
        return ""

    @property
    def tree_diameter(self) -> int | None:
        """The diameter, if this is a clique tree."""
        return None

    @property
    def tree_plan(self) -> TreePlan | None:
        """How the network was grown, if it is given by its hosts."""
        return None

    def with_cliques(self, cliques: Sequence[tuple[int, int]]) -> "AutomataNetwork":
        """This network with more cliques, each given as its host and the number of its new members."""
        raise ValueError(_NO_GRAPH)

    def with_edges_toggled(self, pairs: Sequence[tuple[int, int]]) -> "AutomataNetwork":
        """This network with each of these edges added, or removed if it is there."""
        raise ValueError(_NO_GRAPH)

    # What a wrapper says: a network that runs another one differently.

    blocks: Blocks | None = None  # if a step updates block after block
    cycle_order: States | None = None  # if a step ends by adding 1, the values in the order of counting
    followers: int = 0  # the last automata, if they only copy a leader and add 1

    def without_schedule(self) -> "AutomataNetwork":
        """The network whose automata this one updates block after block, or else this one."""
        return self

    def without_plus_one(self) -> "AutomataNetwork":
        """The network that this one adds 1 to, or else this one."""
        return self

    # What follows from the answers above.

    @property
    def core(self) -> "AutomataNetwork":
        """This network without its schedule, and without the +1 of a synchroniser."""
        net = self
        while net.blocks is not None:
            net = net.without_schedule()
        return net.without_plus_one()

    @property
    def is_plain_sum(self) -> bool:
        """Whether a step is linear, with each value standing for itself."""
        return self.sum_labels is not None and np.array_equal(self.sum_labels, alphabet(self.k))

    @cached_property
    def is_numbered(self) -> bool:
        """Whether the names are the paper's x1 … xn."""
        return all(name == f"x{i + 1}" for i, name in enumerate(self.names))

    @cached_property
    def _input_lists(self) -> list[list[int]]:
        return input_lists(self.n, self.arcs())

    def names_with_more(self, more: int) -> tuple[str, ...]:
        """The names, then one that is still free for each of `more` automata."""
        taken = set(self.names)
        candidates = (f"x{i}" for i in count(self.n + 1))
        return (*self.names, *islice((name for name in candidates if name not in taken), more))

    def describe_doubt(self) -> str:
        """A warning about the `unsettled_arcs`, or nothing if there are none."""
        readers = sorted({v for _, v in self.unsettled_arcs()})
        if not readers:
            return ""
        who = self.names[readers[0]]
        if len(readers) > 1:
            who += f" and {len(readers) - 1:,} more"
        return (
            f"The function of {who} has too many inputs to settle which of them matter, "
            "so the interaction digraph may have arcs too many."
        )

    def check_configurations(self, x: ArrayLike) -> States:
        """A user's configuration or batch, checked, in the form that `step_columns` takes."""
        values = as_array(x, "a batch")
        if values.ndim not in (1, 2):
            raise ValueError(
                f"Expected a list of {self.n:,} numbers, or a batch of them, not {brief_repr(x)}."
            )
        if values.shape[-1] != self.n:
            raise ValueError(
                f"A configuration needs one value for each automaton: {self.n:,}, not {values.shape[-1]:,}."
            )
        misfit = first_misfit(values, self.k)
        if misfit is not None:
            name = self.names[misfit[-1]] if self.n < 10**5 else f"automaton {misfit[-1] + 1:,}"
            raise ValueError(
                f"The value of {name} must be a whole number from 0 to {self.k - 1}, "
                f"not {brief_repr(values[misfit])}."
            )
        return np.array(values.T, dtype=state_dtype(self.k), order="C")

    def check_configuration(self, x: ArrayLike) -> States:
        """One checked configuration, where a batch makes no sense."""
        state = self.check_configurations(x)
        if state.ndim != 1:
            raise ValueError(f"Expected one configuration of {self.n:,} values, not a batch.")
        return state


def check_network(net: object) -> AutomataNetwork:
    if not isinstance(net, AutomataNetwork):
        raise ValueError(f"Expected a network, such as ct.clique_tree(11), not {brief_repr(net)}.")
    return net
