"""nbval shows that the notebooks give their saved outputs. These tests read those outputs."""

import re
import runpy

import nbformat
import pytest

from ctwidgets.cli.notebooks import notebooks_folder
from ctwidgets.lessons.marking import EXERCISES

BUILD = runpy.run_path(str(notebooks_folder() / "lessons" / "source" / "build.py"))


@pytest.mark.parametrize("number", "123456")
@pytest.mark.parametrize(("version", "sign"), [("student", "○"), ("solution", "✔")])
def test_solutions_pass_every_check_and_the_student_version_none(number, version, sign):
    (source,) = BUILD["HERE"].glob(f"{number}-*.md")
    saved = nbformat.read(BUILD["FOLDERS"][version] / f"{source.stem}.ipynb", 4)
    fresh = BUILD["notebook"](source, version)
    assert [cell.source for cell in saved.cells] == [cell.source for cell in fresh.cells], "run build.py"
    outputs = [output.data for cell in saved.cells for output in cell.get("outputs", ()) if "data" in output]
    marks = [
        found.groups() for data in outputs if (found := re.match(r"([○✔✘]) (\d\.\w)", data["text/plain"]))
    ]
    assert marks == [(sign, name) for name in EXERCISES if name.startswith(number)]
    assert sum(name[-1].isdigit() for _, name in marks) >= 4
    assert any("image/png" in data for data in outputs)
