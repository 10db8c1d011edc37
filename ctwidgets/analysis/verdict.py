"""An exact answer about all starts."""

from dataclasses import dataclass

from ctwidgets.analysis.dynamics import MAX_CONFIGURATIONS
from ctwidgets.networks.linear import MAX_ALGEBRA
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import LimitError, States

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """True or false. str() says why, and after a "no", `counterexample` is a start that shows it.

    `method` is "algebra", "enumeration" or "theorem".
    """

    holds: bool
    method: str
    reason: str
    counterexample: States | None = None

    def __bool__(self) -> bool:
        return self.holds

    def __eq__(self, other: object) -> bool:
        return self.holds == other if isinstance(other, bool) else self is other

    def __hash__(self) -> int:
        return hash(self.holds)

    def __repr__(self) -> str:
        return f"{'Yes' if self.holds else 'No'}: {self.reason}"


def all_starts(net: AutomataNetwork) -> str:
    """How many there are, as "2,048" or "2²⁸⁹"."""
    return (
        f"{net.k**net.n:,}" if net.n * net.k.bit_length() <= 30 else f"{net.k}{str(net.n).translate(_RAISED)}"
    )


def named(x: States, most: int = 24) -> str:
    """A configuration, by default short enough for a sentence."""
    if len(x) > 24 and (x == x[0]).all():
        return f"all {x[0]}s"
    words = [str(value) for value in x[:most].tolist()]
    return ("" if x.max() < 10 else ",").join(words) + "…" * (len(x) > most)


def named_start(net: AutomataNetwork, x: States) -> str:
    if net.n > 24 and x.sum() == 1:
        return f"a single 1 at {net.names[int(x.argmax())]}"
    return named(x)


def refusal(net: AutomataNetwork) -> LimitError:
    return LimitError(
        f"No exact verdict: {all_starts(net)} starts are past the limit of {MAX_CONFIGURATIONS:,} for trying "
        f"them all, and algebra is limited to sum rules of up to {MAX_ALGEBRA:,} automata."
    )
