import pytest

from ctwidgets.cli import main
from ctwidgets.handouts import handout_files


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def handouts(folder, *options):
    return main(["handouts", str(folder), "--students", "3", *options])


def test_it_needs_only_a_folder(tmp_path):
    assert main(["handouts", str(tmp_path / "new" / "class")]) == 0
    assert contents(tmp_path / "new" / "class") == handout_files()


def test_another_seed_replaces_untouched_pages_and_leaves_other_files(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    assert handouts(tmp_path) == handouts(tmp_path, "--seed", "1") == 0
    assert contents(tmp_path) == {**handout_files(3, seed=1), "notes.txt": b"mine"}
    out = capsys.readouterr().out
    assert f"Replaced {tmp_path / 'key.html'}" in out
    assert f"Kept {tmp_path / 'plan.html'}" in out


@pytest.mark.parametrize(
    "edit", [lambda data: data.replace(b"Name", b"Nom"), lambda data: data + b"more", lambda data: b""]
)
def test_a_teachers_own_work_stops_all_writing(tmp_path, capsys, edit):
    handouts(tmp_path)
    path = tmp_path / "worksheets.html"
    path.write_bytes(edit(path.read_bytes()))
    before = contents(tmp_path)
    assert handouts(tmp_path, "--seed", "1") == 2
    assert contents(tmp_path) == before
    assert ": worksheets.html. Rename" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--students 0", "from 1 to 120, not 0"),
        ("--students 121", "from 1 to 120, not 121"),
        ("--students many", "invalid int"),
        ("--seed -1", "seed must be"),
    ],
)
def test_bad_input_gives_one_line(tmp_path, capsys, options, message):
    assert handouts(tmp_path / "class", *options.split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert contents(tmp_path) == {}


def test_a_file_is_no_folder(tmp_path, capsys):
    (tmp_path / "class").write_text("mine")
    assert handouts(tmp_path / "class") == 2
    assert "is a file" in capsys.readouterr().err
