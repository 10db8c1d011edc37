"""Reading a local function: text to a postfix program, in one pass and without recursion."""

import json
import re
from collections.abc import Container
from typing import Any

from ctwidgets.networks.validation import MAX_NESTING, LimitError, brief_repr

Instruction = tuple[str, Any]

QUOTED = r'"(?:[^"\\\n]|\\.)*+"'  # a ? after it takes an unclosed quote too, which keeps a scan linear
_TOKEN = re.compile(rf"[\w.]+|{QUOTED}?|&&|\|\||\S")
_NUMBER = re.compile(r"[0-9]+(?:\.0*)?")
_TRUTH = {"false": 0, "true": 1}
_PREFIX = dict.fromkeys(["!", "~", "¬", "not"], "not") | dict.fromkeys("-−", "neg")
_INFIX = {
    spelling: (strength, operation)
    for strength, operation, spellings in [
        (1, "or", "| || ∨ or"),
        (2, "add", "^ ⊕ xor"),
        (3, "and", "& && ∧ and"),
        (4, "add", "+"),
        (4, "sub", "- −"),
        (5, "mul", "* × ·"),
    ]
    for spelling in spellings.split()
}
_CALLS = ("all", "any", "maj", "sumgt", "sumlt")
_TIMED = ("timeis", "timegt", "timelt")
_ARITHMETIC = ("add", "sub", "mul", "neg")


def parse(text: str, k: int, known: Container[str] = ()) -> tuple[list[Instruction], list[str]]:
    """The program, and the names that its "var" instructions number. A `known` name is never a keyword."""
    return _Parser(text, k, known).parse()


def spell_name(name: str) -> str:
    """`name` as an expression writes it: in quotes, unless it is a plain word.

    >>> print(spell_name("p53"), spell_name("NF-kB"), spell_name("1"))
    p53 "NF-kB" "1"
    """
    reserved = _NUMBER.fullmatch(name) or name.lower() in (*_TRUTH, *_PREFIX, *_INFIX)
    return name if re.fullmatch(r"[\w.]+", name) and not reserved else json.dumps(name, ensure_ascii=False)


def parse_name(token: str) -> str:
    """The inverse of `spell_name`."""
    if re.fullmatch(QUOTED, token):
        try:
            return str(json.loads(token, strict=False))
        except ValueError:
            raise ValueError(f"{brief_repr(token)} has a backslash that escapes nothing") from None
    if not re.fullmatch(r"[\w.]+", token):
        raise ValueError(
            f"expected a name of letters, digits and _, or one in quotes, not {brief_repr(token)}"
        )
    if _NUMBER.fullmatch(token) or token.lower() in _TRUTH:
        raise ValueError(f"{brief_repr(token)} is a constant, so it cannot name an automaton")
    return token


class _Parser:
    """Dijkstra's shunting yard."""

    def __init__(self, text: str, k: int, known: Container[str]) -> None:
        self.tokens = [*_TOKEN.findall(text), ""]
        self.k, self.known = k, known
        self.program: list[Instruction] = []
        self.names: dict[str, Instruction] = {}
        self.plain: dict[str, Instruction] = {}  # the same by spelling, so that each is checked once
        self.waiting: list[tuple[int, str]] = []  # operators by strength; an open bracket has strength 0
        self.arguments: list[int] = []  # for each open bracket, how many it has had
        self.oversized: list[int | None] = []  # for each operand, its value if that is a number past k − 1

    def parse(self) -> tuple[list[Instruction], list[str]]:
        wants_operand, skip = True, False
        for i, token in enumerate(self.tokens):
            word = token.lower()
            if skip:
                skip = False
            elif not wants_operand:
                wants_operand = self._operator(token)
            elif word in _PREFIX and not (token.isalpha() and token in self.known):
                self.waiting.append((6, _PREFIX[word]))
            elif token == "(":
                self._open("")
            elif token and self.tokens[i + 1] == "(" and token.lower() in (*_CALLS, *_TIMED):
                self._open(token.lower())
                skip = True
            else:
                self._operand(token)
                wants_operand = False
        self._take(1)
        return self.program, list(self.names)

    def _operand(self, token: str) -> None:
        oversized = None
        if token in self.plain:
            self.program.append(self.plain[token])
        elif token.lower() in _TRUTH:
            self.program.append(("const", _TRUTH[token.lower()]))
        elif _NUMBER.fullmatch(token):
            if len(token) > 18:
                raise LimitError(f"the number {brief_repr(token)} is past the limit of 18 digits")
            value = int(token.partition(".")[0])
            self.program.append(("const", value % self.k))
            oversized = value if value >= self.k else None
        elif re.fullmatch(rf"[\w.]+|{QUOTED}", token) and (
            token.lower() not in _INFIX or token in self.known
        ):
            self.plain[token] = self.names.setdefault(parse_name(token), ("var", len(self.names)))
            self.program.append(self.plain[token])
        else:
            found = brief_repr(token) if token else "the end"
            raise ValueError(f"expected a name, a number or an opening bracket, but found {found}")
        self.oversized.append(oversized)

    def _operator(self, token: str) -> bool:
        """Read what follows an operand, and say whether another operand comes next."""
        if token.lower() in _INFIX:
            self._unwind(_INFIX[token.lower()][0])
            self.waiting.append(_INFIX[token.lower()])
            return True
        if token == "%":
            raise ValueError("% is not needed: sums and products are always modulo k")
        if token == "[":
            raise ValueError("a time delay such as a[-2] is not supported: a step reads the last step alone")
        if token not in ("", ")", ","):
            raise ValueError(f"expected an operator such as &, | or ^, but found {brief_repr(token)}")
        self._unwind(1)
        if token == ",":
            if not self.waiting or not self.waiting[-1][1]:
                raise ValueError("found a comma outside all(), any(), maj(), sumgt() and sumlt()")
            self.arguments[-1] += 1
        elif token == ")":
            if not self.waiting:
                raise ValueError("a closing bracket has no opening one")
            self._close(self.waiting.pop()[1], self.arguments.pop())
        elif self.waiting:
            raise ValueError("expected a closing bracket, but found the end")
        return token == ","

    def _open(self, call: str) -> None:
        if call in _TIMED:
            raise ValueError(f"{call}() depends on the time, and time delays are not supported")
        if len(self.arguments) >= MAX_NESTING:
            raise LimitError(f"brackets are limited to a depth of {MAX_NESTING:,}")
        self.waiting.append((0, call))
        self.arguments.append(1)

    def _close(self, call: str, count: int) -> None:
        if call in ("all", "any"):
            for _ in range(count - 1):
                self._emit("and" if call == "all" else "or", 2)
        elif call == "maj":
            self._emit("least", count, (count, count // 2 + 1))
        elif call:
            if count < 2 or self.program[-1][0] != "const":
                raise ValueError(f"{call}() needs its inputs and then a number, as in {call}(a, b, c, 1)")
            reduced = self.program.pop()[1]
            bound = self.oversized.pop() or reduced
            self._emit("least", count - 1, (count - 1, bound + (call == "sumgt")))
            if call == "sumlt":  # 1 − (the sum is at least the bound)
                self.program += (
                    [("neg", None), ("const", 1), ("add", None)] if self.k > 2 else [("not", None)]
                )

    def _unwind(self, strength: int) -> None:
        while self.waiting and self.waiting[-1][0] >= strength:
            level, operation = self.waiting.pop()
            self._emit(operation, 1 if level == 6 else 2)

    def _emit(self, operation: str, operands: int, argument: Any = None) -> None:
        self._take(operands, modular=operation in _ARITHMETIC)
        self.oversized.append(None)
        self.program.append((operation, argument))

    def _take(self, operands: int, modular: bool = False) -> None:
        for _ in range(operands):
            value = self.oversized.pop()
            if value is not None and not modular:
                raise ValueError(f"{value:,} is no value of the alphabet 0 to {self.k - 1}")
