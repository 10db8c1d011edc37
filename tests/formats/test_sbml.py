"""Reading SBML-qual, on small documents. test_sbml_tools.py has the comparisons with other programs."""

from random import Random

import pytest

import ctwidgets as ct
from ctwidgets.formats.networks import parse_network
from tests.formats.model_files import assert_same, count_readable_after_damage


def apply(operator, *operands):
    def spell(operand):
        if isinstance(operand, int):
            return f"<cn> {operand} </cn>"
        return operand if operand.startswith("<") else f"<ci> {operand} </ci>"

    return f"<apply><{operator}/>{''.join(map(spell, operands))}</apply>"


def transition(outputs, *terms, default=0, inputs=""):
    text = f"<transition><listOfInputs>{inputs}</listOfInputs><listOfOutputs>"
    text += "".join(f'<output qualitativeSpecies="{key}"/>' for key in outputs) + "</listOfOutputs>"
    if default is not None:
        text += f'<listOfFunctionTerms><defaultTerm resultLevel="{default}"/>'
        text += "".join(f'<functionTerm resultLevel="{r}"><math>{m}</math></functionTerm>' for r, m in terms)
        text += "</listOfFunctionTerms>"
    return text + "</transition>"


def document(*transitions, **species):
    declared = "".join(f'<qualitativeSpecies id="{key}" {rest}/>' for key, rest in species.items())
    return (
        f"<sbml><model><listOfQualitativeSpecies>{declared}</listOfQualitativeSpecies>"
        f"<listOfTransitions>{''.join(transitions)}</listOfTransitions></model></sbml>"
    )


def read(text, **options):
    return parse_network(text.encode(), "model.txt", **options)


A, B = apply("eq", "a", 1), apply("eq", "b", 1)
LOOP = document(transition("a", (1, apply("not", B))), transition("b", (1, A)), a='maxLevel="1"', b="")


def test_an_input_stands_for_its_threshold_and_signs_do_not_count():
    inputs = '<input id="theta" qualitativeSpecies="b" thresholdLevel="2" sign="negative"/>'
    opened = read(document(transition("a", (1, apply("leq", "theta", "b")), inputs=inputs), a="", b=""))
    assert_same(opened.network, ct.rule_network({"a": "b >= 2", "b": "b"}, 3))
    assert "signs" in opened.note


def test_inputs_come_last_and_keep_their_value():
    opened = read(
        document(
            transition("ab", (1, apply("eq", "e", 1))),
            transition("c", default=1),
            transition("d", default=None, inputs='<input qualitativeSpecies="a"/>'),
            transition("f", default=1),
            transition("", default=1),
            **{"c": 'constant="true" initialLevel="1"', "d": "", "e": "", "a": "", "b": "", "f": ""},
        )
    )
    assert opened.network == ct.rule_network({"a": "e", "b": "e", "f": "1", "e": "e", "c": "c", "d": "d"})
    assert opened.network.inputs == ("e", "c", "d")
    assert opened.start is None
    for told in ["aside for c", "no terms for d", "no output: Transition 5", "Only 1 of 6", "c = 1"]:
        assert told in opened.note


def test_initial_levels_give_the_start_in_the_networks_order():
    opened = read(document(transition("b", (1, A)), a='initialLevel="2"', b='initialLevel="0"'))
    assert (opened.network.names, opened.start, opened.network.k) == (("b", "a"), (0, 2), 3)


def test_a_value_above_max_level_counts_as_max_level():
    opened = read(document(transition("b", (2, A)), a='maxLevel="1"', b='maxLevel="2"'))
    assert_same(opened.network, ct.rule_network({"a": "a", "b": "2 * (a > 0)"}, 3))
    assert "The maxLevel is lower for a" in opened.note


def test_the_highest_of_overlapping_terms_counts():
    opened = read(document(transition("a", (1, apply("geq", "b", 1)), (2, apply("geq", "b", 2))), a="", b=""))
    assert_same(opened.network, ct.rule_network({"a": "b", "b": "b"}, 3))
    assert "highest result" in opened.note


def test_k_can_be_raised_but_not_lowered():
    assert read(LOOP, k=3).network.step([2, 0]).tolist() == [1, 1]
    with pytest.raises(ValueError, match="needs k = 3"):
        read(document(a='maxLevel="2"'), k=2)
    with pytest.raises(ValueError, match="who reads whom"):
        read(LOOP, directed=True)


@pytest.mark.parametrize(
    ("given", "names"),
    [
        (["NF-kB", "", "true"], ("NF-kB", "b", "true")),
        (["Ras", "Ras", "Raf"], ("a", "b", "Raf")),
        (["b", "", "two&#10;lines"], ("a", "b", "c")),
        (["Ras", "Ras", "a"], ("a", "b", "c")),
    ],
)
def test_names(given, names):
    opened = read(document(**{key: f'name="{name}"' for key, name in zip("abc", given, strict=True)}))
    assert opened.network.names == names
    assert ("give way to the ids" in opened.note) == ("NF-kB" not in names)


def test_other_parts_of_the_model_are_pointed_out():
    assert "listOfEvents" in read(LOOP.replace("</model>", "<listOfEvents/></model>")).warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "why"),
    [
        ('Species="b"', 'Species="b" transitionEffect="production"', "Transition 2.*'b'.*production"),
        (
            "<listOfInputs>",
            '<listOfInputs><input qualitativeSpecies="a" transitionEffect="consumption"/>',
            "consumption",
        ),
        ('Species="b"', 'Species="a"', "Transition 2: 'a' is also the output of Transition 1"),
        ('Species="b"', 'Species="z"', "'z' is no declared species"),
        ('id="b"', 'id="a"', "Two species have the id 'a'"),
        ('id="b"', "", "Species 2 has no id"),
        ('id="b"', 'id="b" maxLevel="high"', "Species 'b': as maxLevel.*'high'"),
        ('id="b"', 'id="b" maxLevel="70000"', "limited to 65,534"),
        ('id="a"', 'id="a" initialLevel="2"', "above its maxLevel"),
        ('resultLevel="1"', 'resultLevel="2"', "above the maxLevel 1 of 'a'"),
        ('<defaultTerm resultLevel="0"/>', "", "one defaultTerm"),
        ("functionTerm", "functionterm", "<functionterm> does not belong"),
        ("<ci> a ", "<ci> z ", "Transition 2, which sets 'b': 'z' is neither"),
        ("<not/>", "<sin/>", "<sin> is not supported"),
        ("<not/>", "<implies/>", "wrong number of operands"),
        ("<cn> 1 ", "<cn> 0.5 ", "whole number"),
        ("<cn> 1 ", "<cn>1<sep/>2", "<sep>"),
        (A, apply("lt", 0, A, 2), "in its middle"),
        (A, "", "one formula"),
        (LOOP, "<sbml><model><listOfReactions/></model></sbml>", "qual package"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_the_place(old, new, why):
    with pytest.raises(ValueError, match=why):
        read(LOOP.replace(old, new))


def test_deep_formulas_neither_recurse_nor_grow():
    deep = f"<apply><eq/>{A}<apply><not/>" * 2_001 + B + "</apply></apply>" * 2_001
    net = read(document(transition("a", (1, deep)), a="", b="")).network
    assert_same(net, ct.rule_network({"a": "a ^ b", "b": "b"}))
    assert len(net.function_texts()[0]) < 30_000


@pytest.mark.parametrize(("outputs", "reads"), [(1, 1_000), (1_000, 1)])
def test_a_long_name_cannot_multiply_the_size(outputs, reads):
    keys = [f"s{i}" for i in range(outputs)]
    rule = transition(keys, (1, apply("and", *[A] * reads)))
    with pytest.raises(ct.LimitError, match="Transition 1"):
        read(document(rule, a=f'name="{"n" * 10_000}"', **dict.fromkeys(keys, "")))


def test_damage_gives_a_network_or_a_value_error():
    assert 0 < count_readable_after_damage(Random(4), LOOP, "n.sbml", 400) < 400
