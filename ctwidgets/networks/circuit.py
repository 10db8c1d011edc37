"""A Boolean table as a few gates, which then work on 64 runs in each machine word."""

import operator
from collections.abc import Callable
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.arrays import States
from ctwidgets.networks.bit_rows import as_integer

Words = NDArray[np.uint64]
Call = tuple[np.ufunc, Words, Words, Words]  # an operation, its two operands, and where its result goes

_OPERATIONS: dict[str, np.ufunc] = {"&": np.bitwise_and, "|": np.bitwise_or, "^": np.bitwise_xor}
_ON_INTEGERS = {"&": operator.and_, "|": operator.or_, "^": operator.xor}


@runtime_checkable
class HasGates(Protocol):
    """A network that may be able to step whole words, as a ring with two values can."""

    @property
    def has_gates(self) -> bool: ...

    def word_update(self, width: int) -> Callable[[Words], Words]: ...


class Circuit(NamedTuple):
    """Of m inputs. Wire i is input i, wire m + i its negation, and wire 2m + j the result of gate j."""

    inputs: int
    gates: list[tuple[str, int, int]]
    output: int

    def format(self, names: list[str]) -> str:
        """As an expression, in which a gate that is used twice is written twice."""
        texts = [*names, *(f"!{name}" for name in names)]
        signs = [""] * len(texts)
        for sign, *wires in self.gates:
            operands = [texts[i] if signs[i] in ("", sign) else f"({texts[i]})" for i in wires]
            texts.append(f" {sign} ".join(operands))
            signs.append(sign)
        return texts[self.output]

    def evaluate(self, inputs: list[int]) -> int:
        """On all the bits of integers at once."""
        wires = [*inputs, *map(operator.invert, inputs)]
        for sign, a, b in self.gates:
            wires.append(_ON_INTEGERS[sign](wires[a], wires[b]))
        return wires[self.output]

    def plan(self, inputs: list[Words], negations: list[Words]) -> tuple[list[Call], Words]:
        """The calls that work out the gates, and the array that then has the result.

        An array is used again once its value is no longer needed, so that all stay in the processor's cache.
        """
        wires, calls = [*inputs, *negations], []
        last_use = {wire: j for j, (_, *operands) in enumerate(self.gates) for wire in operands}
        free: list[Words] = []
        for j, (sign, a, b) in enumerate(self.gates):
            free += [wires[i] for i in {a, b} if i >= 2 * self.inputs and last_use[i] == j]
            wires.append(free.pop() if free else np.empty_like(inputs[0]))
            calls.append((_OPERATIONS[sign], wires[a], wires[b], wires[-1]))
        return calls, wires[self.output]


def build_circuit(table: States) -> Circuit:
    """For a table that is not constant, with one axis for each input. A few orders are tried."""
    axes = list(range(table.ndim))
    outwards = sorted(axes, key=lambda axis: abs(2 * axis + 1 - table.ndim))
    circuits = [_Builder(table, order).circuit for order in (axes, axes[::-1], outwards, outwards[::-1])]
    return min(circuits, key=lambda circuit: len(circuit.gates))


class _Builder:
    """Splits the table on one input after another. A function is an integer, with one bit for each row."""

    def __init__(self, table: States, order: list[int]) -> None:
        self._order, self._size = order, table.size
        self._true = 2**table.size - 1
        self._inputs = [as_integer(np.indices(table.shape)[axis]) for axis in range(table.ndim)]
        functions = [*self._inputs, *(self._true ^ each for each in self._inputs)]
        self._wires = {function: wire for wire, function in enumerate(functions)}
        self._gates: list[tuple[str, int, int]] = []
        self.circuit = Circuit(table.ndim, self._gates, self._wire(as_integer(table)))

    def _wire(self, function: int) -> int:
        if function not in self._wires:
            sign, a, b = self._split(function)
            self._gates.append((sign, self._wire(a), self._wire(b)))
            self._wires[function] = 2 * len(self._inputs) + len(self._gates) - 1
        return self._wires[function]

    def _split(self, function: int) -> tuple[str, int, int]:
        """A gate, and the two simpler functions that it makes `function` from."""
        for axis in self._order:
            on, off = self._inputs[axis], self._true ^ self._inputs[axis]
            stride = self._size >> (axis + 1)
            low, high = function & off, function & on
            low, high = low | low << stride, high | high >> stride  # with that input at 0, and at 1
            if low != high:
                break
        cases = [
            (low == 0, ("&", on, high)),
            (high == 0, ("&", off, low)),
            (high == self._true, ("|", on, low)),
            (low == self._true, ("|", off, high)),
            (low ^ high == self._true, ("^", on, low)),
            (low & high == low, ("|", low, on & high)),
            (low & high == high, ("|", high, off & low)),
        ]
        return next((gate for applies, gate in cases if applies), ("|", on & high, off & low))


def pack_columns(x: States) -> Words:
    """Columns of 0s and 1s, 64 to a word. The last word is filled up with 0s."""
    packed = np.packbits(x, axis=1)
    return np.pad(packed, [(0, 0), (0, -packed.shape[1] % 8)]).copy("C").view(np.uint64)


def unpack_columns(words: Words, count: int) -> States:
    return np.unpackbits(np.ascontiguousarray(words).view(np.uint8), axis=1, count=count)
