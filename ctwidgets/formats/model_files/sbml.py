"""SBML-qual: logical models, whose species are Boolean or have several levels."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.formats.disk import MAX_BYTES
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.model_files.mathml import (
    Formula,
    Level,
    Truth,
    compared_levels,
    disjunction,
    negation,
    read_condition,
)
from ctwidgets.formats.model_files.sbml_model import Model, Species, Transition, read_model
from ctwidgets.formats.model_files.sbml_writing import write_sbml
from ctwidgets.formats.rules import network_of_declared
from ctwidgets.formats.xml_tree import parse_xml, root_name
from ctwidgets.limits import MAX_K, LimitError
from ctwidgets.networks.expressions.printing import PRODUCT, atom, infix, join_text
from ctwidgets.networks.expressions.syntax import spell_name
from ctwidgets.phrases import brief_repr, list_some

_times = infix("*", PRODUCT)


def _recognise(source: Source) -> bool:
    return root_name(source) == "sbml" or source.ending == ".sbml"


def _read(source: Source) -> Reading:
    source.refuse_direction("local functions")
    model = read_model(parse_xml(source))
    setters = _find_setters(model)
    k = _choose_k(model, setters, source.k)
    names = _choose_names(model.species)
    levels = {
        key: Level(spell_name(names[key]), k - 1 if each.max_level is None else each.max_level)
        for key, each in model.species.items()
    }
    texts = _function_texts(setters, levels, k)
    net = network_of_declared(list(names.values()), {names[key]: text for key, text in texts.items()}, k)
    initial = {names[key]: each.initial_level for key, each in model.species.items()}
    start = tuple(level for name in net.names if (level := initial[name]) is not None)
    notes = (
        *_describe_levels(model, names, k),
        *_describe_start(model, names),
        *_describe_names(model, names),
    )
    return Reading(
        net,
        "an SBML-qual model",
        (*notes, "The formulas decide, so any signs, layout, notes and annotations are left aside."),
        tuple(_describe_unused(model, setters)),
        start if len(start) == net.n else None,
    )


SBML = Format("SBML-qual", (".sbml", ".xml"), _recognise, _read, write_sbml, keys=("sbml", "sbmlqual"))


def _find_setters(model: Model) -> dict[str, Transition]:
    """The transition that sets each species, in the order of the species. Those left out are inputs."""
    setters: dict[str, Transition] = {}
    for transition in model.transitions:
        for key in transition.outputs:
            if transition.default is None or model.species[key].is_constant:
                continue
            if key in setters:
                raise ValueError(
                    f"{transition.place}: {brief_repr(key)} is also the output of {setters[key].place}. An "
                    "automaton has one local function, so join the two."
                )
            setters[key] = transition
    return {key: setters[key] for key in model.species if key in setters}


def _choose_k(model: Model, setters: Mapping[str, Transition], asked: int | None) -> int:
    """One more than the highest level. An input with no maxLevel has those that it is compared with."""
    levels = [1, *(max(transition.results) for transition in model.transitions)]
    levels += [max(each.max_level or 0, each.initial_level or 0) for each in model.species.values()]
    unbounded = {key for key, each in model.species.items() if each.max_level is None and key not in setters}
    for transition in model.transitions if unbounded else ():
        for _, math in transition.terms:
            levels += [
                level for key, level in compared_levels(math, transition.thresholds) if key in unbounded
            ]
    needed = max(levels) + 1
    if needed > MAX_K:
        raise LimitError(
            f"An input is compared with {needed - 1:,}, but a level is limited to {MAX_K - 1:,}."
        )
    if asked is not None and asked < needed:
        raise ValueError(
            f"This model has levels up to {needed - 1}, so it needs k = {needed} or more, not {asked}."
        )
    return asked or needed


def _choose_names(species: Mapping[str, Species]) -> dict[str, str]:
    """A species goes by its name, or by its id if the name is absent or not its alone."""
    wanted = {key: each.name if _is_name(each.name) else key for key, each in species.items()}
    uses = Counter(wanted.values())
    names = {key: name if uses[name] == 1 else key for key, name in wanted.items()}
    if len(set(names.values())) < len(names):  # an id is the name of another species
        return {key: key for key in species}
    return names


def _is_name(text: str) -> bool:
    try:
        check_names([text])
    except ValueError:
        return False
    return True


def _function_texts(setters: Mapping[str, Transition], levels: Mapping[str, Level], k: int) -> dict[str, str]:
    shared: dict[str, str] = {}  # by the place of the transition, which may have several outputs
    texts, size = {}, 0
    for key, transition in setters.items():
        with prefix_errors(f"{transition.place}, which sets {brief_repr(key)}: ", "."):
            if transition.place not in shared:
                formula = _next_level(transition, levels, k)
                _check_size(size + formula.size)
                shared[transition.place] = join_text(formula.text)
            texts[key] = shared[transition.place]
            size += len(texts[key])
            _check_size(size)
    return texts


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise LimitError("written out for each output, the functions pass the limit of 8 MiB")


def _next_level(transition: Transition, levels: Mapping[str, Level], k: int) -> Formula:
    """The highest result of the terms that hold, or the default if none does."""

    def look_up(key: str) -> Level | int:
        if key in levels:
            return levels[key]
        if key not in transition.thresholds:
            raise ValueError(f"{brief_repr(key)} is neither a species nor an input with a thresholdLevel")
        return transition.thresholds[key]

    conditions: dict[int, list[Truth]] = defaultdict(list)
    for result, math in transition.terms:
        conditions[result].append(read_condition(math, look_up, k))
    default = transition.default or 0
    lower = [each for result in conditions if result < default for each in conditions[result]]
    conditions[default].append(negation(disjunction(lower)))
    # For k > 2, | is the maximum.
    highest = disjunction([_scale(result, disjunction(conditions[result])) for result in sorted(conditions)])
    if isinstance(highest, bool):
        return Formula(atom(int(highest)), 1)
    return highest


def _scale(result: int, condition: Truth) -> Truth:
    if result == 0 or condition is False:
        return False
    if isinstance(condition, bool):
        return Formula(atom(result), 1)
    if result == 1:
        return condition
    return Formula(_times(atom(result), condition.text), condition.size)


def _describe_levels(model: Model, names: Mapping[str, str], k: int) -> Iterator[str]:
    lower = [
        key for key, each in model.species.items() if each.max_level is not None and each.max_level < k - 1
    ]
    if lower:
        yield (
            f"All automata share the values 0 to {k - 1}. The maxLevel is lower for "
            f"{list_some([names[key] for key in lower])}: a value above it is read as that maxLevel, and no "
            "transition gives one."
        )
    if k > 2 and any(each.max_level is None for each in model.species.values()):
        yield f"A species with no maxLevel has the levels 0 to {k - 1}."
    if any(len({result for result, _ in transition.terms}) > 1 for transition in model.transitions):
        yield "If terms with different results hold at once, the highest result counts."


def _describe_start(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    given = {key: each for key, each in model.species.items() if each.initial_level is not None}
    if 0 < len(given) < len(model.species):
        yield (
            f"Only {len(given):,} of {len(model.species):,} species have an initialLevel, so the file gives "
            "no start."
        )
    fixed = [f"{names[key][:30]} = {each.initial_level}" for key, each in given.items() if each.is_constant]
    if fixed:
        yield f"A constant species keeps the value that it starts with. The file has {list_some(fixed)}."


def _describe_names(model: Model, names: Mapping[str, str]) -> Iterator[str]:
    renamed = [key for key, each in model.species.items() if each.name and each.name != names[key]]
    if renamed:
        yield f"Names that are repeated, or not one line, give way to the ids {list_some(renamed)}."


def _describe_unused(model: Model, setters: Mapping[str, Transition]) -> Iterator[str]:
    overruled, unknown, idle = [], [], []
    for transition in model.transitions:
        inputs = [key for key in transition.outputs if key not in setters]
        if not transition.outputs:
            idle.append(transition.place)
        elif transition.default is not None:
            overruled += inputs
        elif transition.inputs:
            unknown += inputs
    if overruled:
        yield f"A constant species cannot change. The transition is left aside for {list_some(overruled)}."
    if unknown:
        yield f"The file gives regulators but no terms for {list_some(unknown)}, so each keeps its value."
    if idle:
        yield f"Left aside for having no output: {list_some(idle)}."
    if model.other_lists:
        yield f"Left aside as no part of a logical model: {list_some(model.other_lists)}."
