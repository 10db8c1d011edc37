"""AEON's Boolean networks: regulations such as `b -| a`, and functions such as `$a: !b`."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

from ctwidgets.checks import prefix_errors
from ctwidgets.formats.disk import MAX_BYTES
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.model_files.cases import network_cases
from ctwidgets.formats.model_files.conditions import FALSE, automata_read, spell_infix, spell_out
from ctwidgets.formats.model_files.identifiers import make_identifiers
from ctwidgets.formats.rules import network_of_declared
from ctwidgets.limits import LimitError
from ctwidgets.networks.expressions.printing import AND, OR, XOR, Text, atom, infix, join_text, negate
from ctwidgets.networks.expressions.syntax import QUOTED, parse_name, spell_name
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.phrases import brief_repr, count_noun

_NAME = r"[\w{}]++"
_REGULATION = re.compile(rf"({_NAME})\s*+(-[>|?]\??)\s*+({_NAME})")
_FUNCTION = re.compile(rf"\$\s*+({_NAME})\s*+:(.*)")
_STAND_IN = re.compile(rf"# ({_NAME}) stands for ({QUOTED})")
# What a plain list of arrows lacks: a function, another kind of arrow, or an annotation.
_SIGNATURE = re.compile(
    rf"^[ \t]*+(?:\$[ \t]*+{_NAME}[ \t]*+:|{_NAME}[ \t]*+-(?:[|?]|>\?)"
    r"|#(?:position:|name:|description:|!(?!/)))",
    re.MULTILINE,
)
_TOKEN = re.compile(rf"{_NAME}|<=>|=>|\S")
_CONSTANTS = {"true": 1, "True": 1, "1": 1, "false": 0, "False": 0, "0": 0}

_either, _differ = infix("|", OR), infix("^", XOR)
# The loosest comes first. Each groups to the right, and ^ binds tighter than &.
_OPERATORS: dict[str, Callable[[Text, Text], Text]] = {
    "<=>": lambda a, b: negate(_differ(a, b)),
    "=>": lambda a, b: _either(negate(a), b),
    "|": _either,
    "&": infix("&", AND),
    "^": _differ,
}
_STRENGTH = {symbol: strength for strength, symbol in enumerate(["(", *_OPERATORS, "!"])}


@dataclass
class _Model:
    """The lines of a file, sorted by kind."""

    variables: dict[str, str] = field(default_factory=dict)  # each with its automaton's name
    regulations: dict[tuple[str, str], int] = field(default_factory=dict)  # each with its line
    functions: dict[str, tuple[int, str]] = field(default_factory=dict)  # a line and a formula
    stand_ins: dict[str, str] = field(default_factory=dict)
    comments: int = 0


def _recognise(source: Source) -> bool:
    if source.ending == ".aeon":
        return True
    if not _SIGNATURE.search(source.text):
        return False
    lines = list(filter(None, map(_without_comment, source.text.split("\n"))))
    own = sum(bool(_REGULATION.fullmatch(line) or _FUNCTION.match(line)) for line in lines)
    return own > 0 and 2 * own >= len(lines)


def _without_comment(line: str) -> str:
    return line.partition("#")[0].strip()


def _read(source: Source) -> Reading:
    source.refuse_direction("local functions")
    model = _sort_lines(source.text)
    _check_is_complete(model)
    atoms = {word: atom(spell_name(name)) for word, name in model.variables.items()}
    texts, undeclared, size = {}, [], 0
    for target, (number, formula) in model.functions.items():
        tokens = _TOKEN.findall(formula)
        read = [token for token in tokens if token in atoms and token not in _CONSTANTS]
        size += sum(len(model.variables[word]) for word in read)
        if size > 2 * MAX_BYTES:
            raise LimitError(f"Line {number}: with their full names, the functions pass the limit of 16 MiB.")
        with prefix_errors(f"Line {number}, in the function of {brief_repr(target)}: ", "."):
            texts[model.variables[target]] = join_text(_translate(tokens, atoms))
        undeclared += [(word, target) for word in read if (word, target) not in model.regulations]
    net = network_of_declared(list(model.variables.values()), texts, source.k or 2)
    return Reading(net, "an AEON model", _describe_left_aside(model), _describe_undeclared(model, undeclared))


def _sort_lines(text: str) -> _Model:
    model = _Model()
    for number, line in enumerate(text.split("\n"), 1):
        with prefix_errors(f"Line {number}: ", "."):
            _add_line(model, number, line.strip())
    for word in model.variables:
        model.variables[word] = model.stand_ins.get(word, word)
    return model


def _add_line(model: _Model, number: int, line: str) -> None:
    stand_in = _STAND_IN.fullmatch(line)
    if stand_in:
        model.stand_ins[stand_in[1]] = parse_name(stand_in[2])
        return
    model.comments += "#" in line
    code = _without_comment(line)
    regulation, function = _REGULATION.fullmatch(code), _FUNCTION.fullmatch(code)
    if regulation:
        regulator, _, target = regulation.groups()
        model.regulations.setdefault((regulator, target), number)
        model.variables |= {regulator: regulator, target: target}
    elif function:
        target, formula = function.groups()
        if target in model.functions:
            raise ValueError(
                f"{brief_repr(target)} already has a function, on line {model.functions[target][0]}"
            )
        model.functions[target] = number, formula
        model.variables[target] = target
    elif code:
        raise ValueError(
            f"expected a regulation such as b -| a or a function such as $a: !b, but found {brief_repr(code)}"
        )


def _check_is_complete(model: _Model) -> None:
    if not model.variables:
        raise ValueError(
            "Expected AEON’s regulations and functions, such as b -| a and $a: !b, but found none."
        )
    for (_, target), number in model.regulations.items():
        if target not in model.functions:
            raise ValueError(
                f"Line {number}: {brief_repr(target)} has a regulator but no function. In AEON that is an "
                f"unknown function, which cannot be run. Add a line that begins with ${target[:40]}:"
            )


def _translate(tokens: list[str], atoms: Mapping[str, Text]) -> Text:
    """A formula in this package's language, by Dijkstra's shunting yard."""
    done: list[Text] = []
    waiting = ["("]
    wants_operand = True
    for token, following in zip([*tokens, ""], [*tokens, "", ""][1:], strict=True):
        if wants_operand and token in ("(", "!"):
            waiting.append(token)
        elif wants_operand:
            done.append(_operand(token, following, atoms))
            wants_operand = False
        elif token in _OPERATORS:
            _apply_tighter(token, waiting, done)
            waiting.append(token)
            wants_operand = True
        elif token in (")", ""):
            _apply_tighter("(", waiting, done)
            waiting.pop()
            if token and not waiting:
                raise ValueError("a closing bracket has no opening one")
        else:
            raise ValueError(f"expected one of &, |, ^, => and <=>, but found {brief_repr(token)}")
    if waiting:
        raise ValueError("expected a closing bracket, but found the end")
    return done[0]


def _operand(token: str, following: str, atoms: Mapping[str, Text]) -> Text:
    if token in _CONSTANTS:
        return atom(_CONSTANTS[token])
    if not re.fullmatch(_NAME, token):
        found = brief_repr(token) if token else "the end"
        raise ValueError(f"expected a name or an opening bracket, but found {found}")
    if following == "(":
        raise ValueError(f"{brief_repr(token)} is an unknown function, which cannot be run. Write it out")
    if token not in atoms:
        raise ValueError(
            f"{brief_repr(token)} is no variable, so in AEON it is an unknown function (a parameter), which "
            f"cannot be run. If it is an input, add its regulation, as in {token[:40]} -? …"
        )
    return atoms[token]


def _apply_tighter(symbol: str, waiting: list[str], done: list[Text]) -> None:
    while _STRENGTH[waiting[-1]] > _STRENGTH[symbol]:
        operator, right = waiting.pop(), done.pop()
        if operator == "!":
            done.append(negate(right))
        else:
            done.append(_OPERATORS[operator](done.pop(), right))


def _describe_left_aside(model: _Model) -> tuple[str, ...]:
    notes = []
    if model.regulations:
        notes.append("The signs of the regulations are left aside, since the functions decide.")
    if model.comments:
        notes.append(
            f"Skipped {count_noun(model.comments, 'comment or annotation', 'comments or annotations')}."
        )
    return tuple(notes)


def _describe_undeclared(model: _Model, undeclared: list[tuple[str, str]]) -> tuple[str, ...]:
    if not undeclared or not model.regulations:
        return ()
    word, target = undeclared[0]
    return (
        f"Line {model.functions[target][0]}: {brief_repr(target)} reads {brief_repr(word)}, although no "
        "regulation says so. The function decides.",
    )


def _write(net: AutomataNetwork) -> bytes:
    """The arrow -?? claims no sign. AEON rejects a model whose function belies an arrow's claim."""
    if net.k != 2:
        raise ValueError(
            f"An AEON file holds Boolean networks, and this one has k = {net.k}. Use SBML or GraphML."
        )
    words = make_identifiers(net.names)
    regulations, functions, stand_ins = [], [], []
    for word, name, cases in zip(words, net.names, network_cases(net, "An AEON file"), strict=True):
        condition = cases.get(1, FALSE)
        regulations += [f"{words[u]} -?? {word}" for u in automata_read([condition])]
        formula = "".join(spell_out(condition, partial(spell_infix, words)))
        functions.append(f"${word}: {formula}")
        if word != name:
            stand_ins.append(f"# {word} stands for {json.dumps(name)}")
    return "\n".join([*regulations, *functions, *stand_ins, ""]).encode()


AEON = Format("AEON", (".aeon",), _recognise, _read, _write, keys=("aeon",))
