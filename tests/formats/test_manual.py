"""The examples in docs/formats.md mean what that page says."""

import re
from pathlib import Path

import pytest

import ctwidgets as ct
from ctwidgets.formats import FORMATS
from ctwidgets.formats.networks import writable_formats
from tests.formats.test_excel import workbook

PAGE = (Path(__file__).parents[2] / "docs/formats.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\| \[(.+?)\]\(#.*? \| (.+?) \| `(\w+)` \| (.+?) \|(.*)\|$", PAGE)
STARTS = re.findall(
    "`(.+?)`(?!<br>)(?=[ ,]*[`|])(?<!<br>`)",
    "".join(re.findall(r"(?m)\| `.*", PAGE.split("## Starts")[1].split("Among")[0])),
)


@pytest.mark.parametrize(("title", "holds", "key", "endings", "written"), ROWS, ids=[row[0] for row in ROWS])
def test_the_example_of_each_format(title, holds, key, endings, written, tmp_path):
    example = re.search(rf"(?s)\n### {title}\n.*?```\w+\n(.*?)```", PAGE)[1]
    endings = re.findall("`(.+?)`", endings)
    assert bool(written.strip()) == (endings[0] in writable_formats())
    data = example.encode()
    if key == "xlsx":
        data = workbook(Sheet1=[line.split("\t") for line in example.splitlines()])
    for ending in endings:
        path = tmp_path / f"example{ending}"
        path.write_bytes(data)
        for net in (ct.read_network(path), ct.read_network(path, format=key)):
            if "functions" in holds:
                assert net.names == ("a", "b")
                assert net.run([0, 0], 4).tolist() == [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
            else:
                assert "".join(net.names) == ("012" if key == "graph6" else "abc")
                assert len(net.arcs()) == 9


def test_every_format_is_in_the_table():
    assert [
        each.name for each in FORMATS if each.keys and not any(each.answers_to(row[2]) for row in ROWS)
    ] == []


def test_the_examples_of_starts(tmp_path):
    net = ct.rule_network({"a": "a", "b": "b", "c": "c"})
    assert len(STARTS) > 5
    for example in STARTS:
        (tmp_path / "start.txt").write_text(example.replace("`<br>`", "\n"))
        assert ct.read_state(tmp_path / "start.txt", net).tolist() == [0, 1, 1], example
