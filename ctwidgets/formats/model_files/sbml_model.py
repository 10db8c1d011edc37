"""The species and transitions that an SBML-qual document declares, checked but not yet translated."""

from collections.abc import Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ctwidgets.checks import prefix_errors
from ctwidgets.formats.model_files.mathml import parse_whole_number
from ctwidgets.formats.xml_tree import children_named, local_name
from ctwidgets.limits import MAX_K, LimitError
from ctwidgets.phrases import brief_repr

_REMARKS = ("notes", "annotation")


class Species(NamedTuple):
    name: str  # empty if it has none
    is_constant: bool
    max_level: int | None
    initial_level: int | None


class Transition(NamedTuple):
    place: str  # how a message begins that is about it
    inputs: list[str]
    thresholds: dict[str, int]  # by the id of the input
    outputs: list[str]
    terms: list[tuple[int, Element]]  # each a result and its <math>
    default: int | None  # None if it has no terms at all

    @property
    def results(self) -> list[int]:
        return [self.default or 0, *(result for result, _ in self.terms)]


class Model(NamedTuple):
    species: dict[str, Species]  # by id
    transitions: list[Transition]
    other_lists: list[str]  # such as listOfReactions


def read_model(root: Element) -> Model:
    if local_name(root.tag) != "sbml":
        raise ValueError(f"Expected SBML, but the first element is <{local_name(root.tag)[:40]}>.")
    models = children_named(root, "model")
    if len(models) != 1:
        raise ValueError(f"Expected one <model> in <sbml>, but found {len(models)}.")
    with prefix_errors("In the model: ", "."):
        declared = _items(models[0], "listOfQualitativeSpecies", "qualitativeSpecies")
        elements = _items(models[0], "listOfTransitions", "transition")
    if not declared:
        raise ValueError(
            "This SBML has no qualitative species. Only logical models, which use the qual package "
            "(SBML-qual), are read, and models of reactions are not."
        )
    species = _read_species(declared)
    transitions = [_read_transition(element, number, species) for number, element in enumerate(elements, 1)]
    used = ("listOfQualitativeSpecies", "listOfTransitions", "listOfCompartments", "listOfLayouts", *_REMARKS)
    others = dict.fromkeys(local_name(child.tag) for child in models[0])
    return Model(species, transitions, [tag for tag in others if tag not in used])


def _read_species(elements: list[Element]) -> dict[str, Species]:
    species: dict[str, Species] = {}
    for number, element in enumerate(elements, 1):
        attributes = _attributes(element)
        key = attributes.get("id", "").strip()
        if not key:
            raise ValueError(f"Species {number} has no id.")
        if key in species:
            raise ValueError(f"Two species have the id {brief_repr(key)}.")
        with prefix_errors(f"Species {brief_repr(key)}: ", "."):
            highest, initial = _level(element, "maxLevel"), _level(element, "initialLevel")
            if highest is not None and initial is not None and initial > highest:
                raise ValueError(f"its initialLevel {initial} is above its maxLevel {highest}")
            constant = attributes.get("constant", "false").strip().lower()
            if constant not in ("true", "false", "1", "0"):
                raise ValueError(f"constant must be true or false, not {brief_repr(constant)}")
        species[key] = Species(attributes.get("name", ""), constant in ("true", "1"), highest, initial)
    return species


def _read_transition(element: Element, number: int, species: Mapping[str, Species]) -> Transition:
    place = f"Transition {number}"
    if "id" in _attributes(element):
        place += f" ({brief_repr(_attributes(element)['id'])})"
    with prefix_errors(f"{place}: ", "."):
        _check_children(element, "listOfInputs", "listOfOutputs", "listOfFunctionTerms")
        inputs = _items(element, "listOfInputs", "input")
        outputs = _items(element, "listOfOutputs", "output")
        transition = Transition(
            place,
            [_species_of(each, "none", species) for each in inputs],
            _read_thresholds(inputs, species),
            list(dict.fromkeys(_species_of(each, "assignmentLevel", species) for each in outputs)),
            *_read_terms(_items(element, "listOfFunctionTerms", "functionTerm", "defaultTerm")),
        )
        result = max(transition.results)
        for key in transition.outputs:
            highest = species[key].max_level
            if highest is not None and result > highest:
                raise ValueError(
                    f"the resultLevel {result} is above the maxLevel {highest} of {brief_repr(key)}"
                )
    return transition


def _species_of(element: Element, effect: str, species: Mapping[str, Species]) -> str:
    """The species of an input or an output, whose transitionEffect has to be `effect`."""
    attributes, role = _attributes(element), local_name(element.tag)
    key = attributes.get("qualitativeSpecies", "").strip()
    if key not in species:
        raise ValueError(f"the {role} {brief_repr(key)} is no declared species")
    found = attributes.get("transitionEffect", effect).strip()
    if found.lower() != effect.lower():
        raise ValueError(
            f"the {role} {brief_repr(key)} has the transitionEffect {brief_repr(found)}, which is not "
            f"supported. In a logical model, unlike a Petri net, it is {effect}"
        )
    return key


def _read_thresholds(inputs: list[Element], species: Mapping[str, Species]) -> dict[str, int]:
    thresholds: dict[str, int] = {}
    for element in inputs:
        key, level = _attributes(element).get("id", "").strip(), _level(element, "thresholdLevel")
        if key and key not in species and level is not None and thresholds.setdefault(key, level) != level:
            raise ValueError(f"two inputs have the id {brief_repr(key)}, and different thresholds")
    return thresholds


def _read_terms(elements: list[Element]) -> tuple[list[tuple[int, Element]], int | None]:
    terms, defaults = [], []
    for element in elements:
        tag, result = local_name(element.tag), _level(element, "resultLevel")
        if result is None:
            raise ValueError(f"a {tag} has no resultLevel")
        if tag == "defaultTerm":
            _check_children(element)
            defaults.append(result)
            continue
        _check_children(element, "math")
        maths = children_named(element, "math")
        if len(maths) != 1:
            raise ValueError(f"expected one <math> in a functionTerm, but found {len(maths)}")
        terms.append((result, maths[0]))
    if not elements:
        return [], None
    if len(defaults) != 1:
        raise ValueError(f"expected one defaultTerm, but found {len(defaults)}")
    return terms, defaults[0]


def _level(element: Element, attribute: str) -> int | None:
    text = _attributes(element).get(attribute)
    if text is None:
        return None
    with prefix_errors(f"as {attribute}, "):
        level = parse_whole_number(text)
        if level < 0:
            raise ValueError(f"expected a level from 0, but found {level}")
        if level >= MAX_K:
            raise LimitError(f"a level is limited to {MAX_K - 1:,}, unlike {level:,}")
    return level


def _attributes(element: Element) -> dict[str, str]:
    """Tools differ on whether an attribute has the prefix qual. If both are there, that one counts."""
    return {local_name(key): value for key, value in sorted(element.items())}


def _items(parent: Element, list_tag: str, *tags: str) -> list[Element]:
    items = []
    for each in children_named(parent, list_tag):
        _check_children(each, *tags)
        items += children_named(each, *tags)
    return items


def _check_children(parent: Element, *tags: str) -> None:
    for child in parent:
        if local_name(child.tag) not in (*tags, *_REMARKS):
            raise ValueError(f"<{local_name(child.tag)[:40]}> does not belong in <{local_name(parent.tag)}>")
