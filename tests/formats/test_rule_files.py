import random
import re

import pytest

import ctwidgets as ct
from ctwidgets.formats.format import Source
from ctwidgets.formats.networks import format_network, parse_network
from ctwidgets.formats.rule_files.bnet import format_functions, parse_functions
from ctwidgets.formats.rule_files.rule_signs import find_signs_of_rules
from tests.oracles import all_configurations

EXAMPLE = {"p": "!q | r", "q": "p", "r": "q"}
ROWS = "p,!q | r\nq,p\nr,q\n"
STARRED = "p* = not q or r\nq* = p\nr* = q\n"


def opened(text, name="net.txt", **options):
    return parse_network(text.encode(), name, **options)


def assert_means(net, rules, k=2):
    expected = ct.rule_network(rules, k)
    x = all_configurations(expected)
    assert (net.names, net.step(x).tolist()) == (expected.names, expected.step(x).tolist())


@pytest.mark.parametrize("separator", [",", ";", "\t", " , "])
@pytest.mark.parametrize("title", ["", "Cell cycle\n\n", "Smith & Jones, 2004\nSecond draft\n"])
@pytest.mark.parametrize(
    "header", ["TARGETS,Factors", "Gene,Rule", "Node name,Boolean function", "Gen,Regel"]
)
@pytest.mark.parametrize("quote", ["", '"'])
def test_a_table_under_any_header(header, title, separator, quote):
    rows = [line.split(",") for line in [header, *ROWS.split("\n")]]
    text = title + "\n".join(separator.join(f"{quote}{cell}{quote}" for cell in row) for row in rows)
    net, note, *_ = opened(text, "net.csv")
    assert_means(net, EXAMPLE)
    assert f"Line {title.count(chr(10)) + 1} is the header" in note
    assert ("a title" in note) == bool(title)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("targets, factors\np, !q[-1] | r\nq, p [ -1 ]\nr, q", "Line 1 is the header"),
        ("p, !sumis(q, 1) | r\nq, sumis(p, p, 2)\nr, q", "local functions"),
        ("Gene\tRule\np\t( not ( q ) or r )\nq\t( p )\nr\t( q )", "BoolODE"),
        ("Nr;Regel;Gen;Notiz\n1;!q | r;p;siehe (2\n2;p;q\n3;q;r;x, y", "columns 'Nr', 'Notiz'"),
        ("Gene,Function,Rule\np,kinase,!q | r\nq,binds DNA,p\nr,,q", "column 'Function'"),
        ("Gene\tNote\tRule\np\t\t!q | r\nq\ta, b\tp\nr\t\tq", "column 'Note'"),
        ('Gene,Rule,Note\np,"any(!q, r)","two\nlines"\nq,p\nr,q', "column 'Note'"),
        (",Gene,Rule\n0,p,!q | r\n1,q,p\n2,r,q", "column 1"),
        ('"Gene"\t"Rule"\n"1"\t"p"\t"!q | r"\n"2"\t"q"\t"p"\n"3"\t"r"\t"q"', "numbers the rows"),
        ("0,1\n" + ROWS, "Line 1 is the header"),
        ("targets\t\tfactors\np\t\t\t!q | r\nq\tp\nr\t\tq", "header"),
        ("targets,factors\np,!q | r\ntargets,factors\nq,p\nr,q", "line 3: the header again"),
        ("#\tby me\np, !q | r # why\n\nq, p\nr, q", r"2 comments \(lines 1 and 2\).*empty row \(line 3\)"),
        ('Rules,,\n"p = any(!q, r)",,\nq = p,,\nr = q,,', "line 1: a title"),
        ("A model of p and its friends\n" + ROWS, "line 1: a title"),
        ("p(t+1) = not(q(t)) | r(t)\nq(t+1) = p(t)\nr* = q", "local functions"),
        ("Model p\ntargets, factors\n" + ROWS, "line 1: a title"),
        ("p\n" + ROWS, "line 1: a title"),
        ("1: p = !q | r\n2: q = p\nr* := q", "local functions"),
        ('1:\tp* =\tnot q or r\n"1: q* = p",,\nr* = q', "BooleanNet"),
        ("p *= not q or r\nq * = p\nr*=q", "BooleanNet"),
        ("7: p* = not q or r\n7: q* = p\n07 : r* = q", "BooleanNet"),
        ("p = Random\nq = r = False\n" + STARRED, "not used.* Random or missing for p"),
    ],
)
def test_forms_of_rules_and_what_is_told(text, told):
    net, note, _, start = opened(text)
    assert_means(net, EXAMPLE)
    assert re.search(told, note)
    assert start is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *((f"{slip}\nq, p & r\nr, q", "Line 1") for slip in ["p q", "p", "p,", "p: !q", "p not q", ", q"]),
        *((f"{slip}\nq = !r\nr = q", "Line 1") for slip in ["p q", "p q r", "p == q", "p !z", "p x = q & z"]),
        ("p, !q\ntargets, factors\nq, p", "Line 1: expected a rule"),
        ('"p, !q\nq, p & q', "Line 1: expected a rule"),
        ("out, q r\nq, !r\nr, q", "Line 1"),
        ("!q | r -> p\np -> q\nq -> r", "Line 1: .*arrow ->"),
        ("p => q\nq => r\nnot q or r => p", "Line 1: .*arrow =>"),
        ("p, !q[-2]\nq, p", "Line 1.*delay"),
        ("p, !q[-1][-1]\nq, p", "Line 1.*delay"),
        ("p, !q | sumis(p)\nq, p", "Line 1.*then a number"),
        *(
            (f"targets, factors, probabilities\np, !p, {chance}", "Line 2: probabilities")
            for chance in ["5e-1", "50%", "1/2", "-1"]
        ),
        ("p, !p, 5e-1", "Line 1: probabilities"),
        ("p, !p, q", "Line 1: expected the rule to end"),
        ("Gene,Rule\np,!q\nq,", "Line 3: expected a rule"),
        ("p, TNF-a & !a\na, p", "Line 1: 'TNF-a'.*hyphen.*quotes"),
        ("p, IL & !IL-2\nq, p", "Line 1: 'IL-2'.*hyphen.*quotes"),
        ("IL, !IL\nIL-2, IL\np, IL-2", "Line 3: 'IL-2'.*hyphen.*quotes"),
        ('p = !"\\u0001"', "Line 1: .*one line of text"),
        ('p, !q\nq, p\n# p stands for "q"', "Line 3: another automaton"),
        ("p = (1.0, 1, 0.5)\np* = not p", "Line 1: .*piecewise-linear"),
        ("p* = p or Random", "Line 1: Random"),
        ("p = True\nq = not p\np* = q", "Line 2: an initial value"),
        ("p not q\nq* = p", "Line 1: expected a rule"),
        ("q* = p\np not q", "Line 2: expected a rule"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        opened(text)


@pytest.mark.parametrize(
    ("text", "rules", "is_doubtful"),
    [
        ("p, IL-2 & !p", {"p": '"IL-2" & !p', "IL-2": '"IL-2"'}, True),
        ("p, 5-HT", {"p": '"5-HT"', "5-HT": '"5-HT"'}, True),
        ("TNF-a, !a\na, TNF-a", {"TNF-a": "!a", "a": '"TNF-a"'}, False),
        ('p, "TNF-a" & !a\na, "TNF-a"', {"p": '"TNF-a" & !a', "a": '"TNF-a"', "TNF-a": '"TNF-a"'}, False),
        ("x1, x1-x2\nx2, x1-1", {"x1": "x1 ^ x2", "x2": "!x1"}, False),
        ("p, 1-u", {"p": "!u", "u": "u"}, False),
        ("p, p - u", {"p": "p ^ u", "u": "u"}, False),
        ("Ca2+* = not a--b\na--b* = Ca2+", {"Ca2+": '!"a--b"', "a--b": '"Ca2+"'}, False),
        ("a-b = True\na* = a-b\nb* = a+b", {"a": '"a-b"', "b": "a ^ b", "a-b": '"a-b"'}, False),
        ("targets, factors\nf1, x2\nf2, x1", {"f1": "x2", "f2": "x1", "x2": "x2", "x1": "x1"}, False),
        ("f1 <- x1", {"f1": "x1", "x1": "x1"}, False),
        ("f1 = !f2\nf2 = f1", {"f1": "!f2", "f2": "f1"}, False),
        ("f1 = !x2\nf2 = x1", {"x1": "!x2", "x2": "x1"}, True),
        ("gene, rule\nrule, !gene", {"gene": "rule", "rule": "!gene"}, False),
        ("out, in\np, !p", {"out": "in", "p": "!p", "in": "in"}, True),
        ("p = not(t)\nt = p", {"p": "!t", "t": "p"}, False),
    ],
)
def test_names_that_could_be_something_else(text, rules, is_doubtful):
    net, _, warnings, _ = opened(text, "net.bnet")
    assert_means(net, rules)
    assert bool(warnings) == is_doubtful
    assert parse_functions(format_functions(net.names, net.function_texts()), 2) == net
    assert ct.rule_network(dict(net.to_data()["functions"])) == net


@pytest.mark.parametrize("text", ["first try\na = !a", "out, u v\na, !a", "a = True\na* = not a"])
def test_no_typed_line_is_skipped_since_nobody_would_be_told(text):
    with pytest.raises(ValueError, match="Line 1: expected a rule"):
        parse_functions(text, 2)


def test_booleannet_gives_a_start_and_keeps_a_name_that_has_only_a_value():
    net, note, _, start = opened("lone = b = True\na = False\nb = False\nu = True\nb* = a and u\na* = b")
    assert (net.names, net.inputs, start) == (("b", "a", "u", "lone"), ("u", "lone"), (0, 0, 1, 1))
    assert "Line 3 replaces" in note


@pytest.mark.parametrize("k", [2, 3])
def test_sumis_counts_values_as_whole_numbers(k):
    net = ct.rule_network({"a": "sumis(a, b + c, c, 2)", "b": "b", "c": "c"}, k)
    x = all_configurations(net)
    assert net.step(x)[:, 0].tolist() == [int(a + (b + c) % k + c == 2) for a, b, c in x.tolist()]
    if k == 2:
        assert opened(format_network(net, ".bnet").decode()).network.step(x).tolist() == net.step(x).tolist()


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,c\nc,a",
        "source,target,function\na,b,binds\nb,c,binds",
        "R&D,Sales\nSales,Legal\nLegal,Board\nBoard,Press\nPress,Sales\nAudit,R&D",
        "Source,Target,Label\na,b,a and b\nb,c,b and c",
        "a,b,a|b\na,c,a|c\nb,c,b|c",
        "a -> b\nb -> c",
        "a <-> b\nb <-> c",
        "a b {'weight': 1}\nb c {'weight': 2}",
        "a: b c\nb: c",
        "q -| p\np -> q\n$p: !q\n$q: p",
        "digraph {\nrankdir = LR;\na -> b;\n}",
        "Node p {\n logic = !q | p;\n}",
        '{"p": "!q", "q": "p"}',
        ".v 2\n.n 1 1 2\n0 1",
    ],
)
def test_other_formats_are_not_claimed(text):
    assert find_signs_of_rules(Source(text.encode(), "net.txt")) == (False, "")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("a,b\nb,a", {"name": "net.bnet"}),
        ("targets,factors\na,b\nb,a", {"name": "net.csv"}),
        ("a,b\nb,a", {"format": "rules"}),
        ("a\tb\nb\ta", {"format": "boolode"}),
    ],
)
def test_plain_pairs_are_rules_if_something_says_so(text, options):
    assert_means(opened(text, **options).network, {"a": "b", "b": "a"})


def test_one_operator_at_the_end_of_a_long_table_shows_that_it_holds_rules():
    text = "".join(f"x{i},x{i + 1}\n" for i in range(1, 900)) + "x900,!x1"
    assert opened(text, "net.csv").network.step([0] * 900).tolist() == [0] * 899 + [1]


@pytest.mark.parametrize("key", ["bnet", "booleannet", "boolode"])
def test_a_damaged_file_gives_a_network_or_names_the_line(key):
    rng = random.Random(1)
    files = [
        "Title\ntargets, factors\n" + ROWS,
        "p = q = True\n1: " + STARRED,
        'Gene\tRule\tNote\np\t"!p"\tx',
    ]
    pieces = [*',;\t\n "#()!&=*:-+.0\\', "", "[-1]", "->", "sumis(", "f1(x)", "1e999", "²", "\x01"]
    errors = []
    for _ in range(700):
        text = rng.choice(files)
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(pieces) + text[at + rng.randint(0, 2) :]
        try:
            net = opened(text, format=key).network
        except ValueError as error:
            errors.append(str(error))
        else:
            assert len(net.step([0] * net.n)) == net.n
    assert 0 < len(errors) < 700
    assert [error for error in errors if not re.search("Line [0-9]|found none|zip|binary", error)] == []


def test_several_ranks_are_updated_at_once_with_a_warning():
    opened = parse_network(b"1: p* = not q\n5: q* = p", "net.txt")
    assert opened.network.step([0, 0]).tolist() == [1, 0]
    assert "several ranks" in opened.warnings[0]
