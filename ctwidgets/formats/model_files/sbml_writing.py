"""A network as an SBML-qual document, in the forms that most of its tools read."""

from collections.abc import Iterator
from functools import partial
from xml.sax.saxutils import quoteattr

from ctwidgets.formats.model_files.cases import Cases, network_cases
from ctwidgets.formats.model_files.conditions import (
    Condition,
    automata_read,
    check_length,
    differ,
    fold_in_pairs,
    operands,
    spell_out,
)
from ctwidgets.formats.model_files.identifiers import make_identifiers, unused_identifier
from ctwidgets.networks.network import AutomataNetwork

_OPENING = """<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1" qual:required="true">
<model>
"""


def write_sbml(net: AutomataNetwork) -> bytes:
    text = "".join(check_length(_document(net), "SBML-qual"))
    return text.encode("ascii", "xmlcharrefreplace")  # which keeps odd spaces and accents in names


def _document(net: AutomataNetwork) -> Iterator[str]:
    ids = make_identifiers(net.names)
    compartment = unused_identifier("cell", ids)
    yield _OPENING
    yield f'<listOfCompartments><compartment id="{compartment}" constant="true"/></listOfCompartments>\n'
    yield "<qual:listOfQualitativeSpecies>\n"
    for key, name in zip(ids, net.names, strict=True):
        yield (
            f'  <qual:qualitativeSpecies qual:id="{key}" qual:name={quoteattr(name)} '
            f'qual:compartment="{compartment}" qual:constant="false" qual:maxLevel="{net.k - 1}"/>\n'
        )
    yield "</qual:listOfQualitativeSpecies>\n<qual:listOfTransitions>\n"
    taken = set(ids)
    for key, cases in zip(ids, network_cases(net, "An SBML file"), strict=True):
        transition = unused_identifier(f"tr_{key}", taken)
        taken.add(transition)
        yield f'  <qual:transition qual:id="{transition}">\n'
        yield from _transition(key, cases, ids)
        yield "  </qual:transition>\n"
    yield "</qual:listOfTransitions>\n</model>\n</sbml>\n"


def _transition(output: str, cases: Cases, ids: list[str]) -> Iterator[str]:
    inputs = automata_read(cases.values())
    if inputs:  # SBML forbids an empty list
        yield "    <qual:listOfInputs>\n"
        for u in inputs:
            yield f'      <qual:input qual:qualitativeSpecies="{ids[u]}" qual:transitionEffect="none"/>\n'
        yield "    </qual:listOfInputs>\n"
    yield "    <qual:listOfOutputs>\n"
    yield f'      <qual:output qual:qualitativeSpecies="{output}" qual:transitionEffect="assignmentLevel"/>\n'
    yield "    </qual:listOfOutputs>\n    <qual:listOfFunctionTerms>\n"
    default = 0
    if not inputs:  # a constant
        default, cases = max(cases, default=0), {}
    yield f'      <qual:defaultTerm qual:resultLevel="{default}"/>\n'
    for result, condition in cases.items():
        yield f'      <qual:functionTerm qual:resultLevel="{result}">'
        yield '<math xmlns="http://www.w3.org/1998/Math/MathML">'
        yield from spell_out(condition, partial(_spell, ids))
        yield "</math></qual:functionTerm>\n"
    yield "    </qual:listOfFunctionTerms>\n"


def _spell(ids: list[str], condition: Condition) -> list[str | Condition]:
    if condition.operator == "equals":
        return [f"<apply><eq/>{_sum(ids, condition.terms)}{_number(condition.total)}</apply>"]
    if condition.operator == "not":
        return ["<apply><not/>", *condition.parts, "</apply>"]
    if condition.operator == "xor":
        return _spell_xor(condition)
    if condition.parts:
        return [f"<apply><{condition.operator}/>", *operands(condition), "</apply>"]
    return [f"<{condition.operator}/>"]


def _spell_xor(condition: Condition) -> list[str | Condition]:
    """BoolNet misreads <xor/>. It expands <neq/> to twice the length, so the tree has to be shallow."""
    left, right = fold_in_pairs(differ, operands(condition)).parts
    if left.size == right.size and automata_read([left]) == automata_read([right]):
        # AEON misreads <neq/> if its two sides are written alike.
        return ["<apply><neq/>", left, "<apply><and/>", right, "<true/></apply></apply>"]
    return ["<apply><neq/>", left, right, "</apply>"]


def _sum(ids: list[str], terms: tuple[tuple[int, int], ...]) -> str:
    summands = []
    for u, factor in terms:
        summand = f"<ci>{ids[u]}</ci>"
        if factor != 1:
            summand = f"<apply><times/>{_number(factor)}{summand}</apply>"
        summands.append(summand)
    if len(summands) == 1:
        return summands[0]
    return f"<apply><plus/>{''.join(summands)}</apply>"


def _number(value: int) -> str:
    return f'<cn type="integer">{value}</cn>'
