from argparse import Namespace

from ctwidgets.cli.notebooks import execute


def test_the_advice_on_a_fresh_copy_works(tmp_path, capsys):
    arguments = Namespace(folder=tmp_path, solutions=False)
    execute(arguments)
    assert "fresh copy" not in capsys.readouterr().out
    lesson = tmp_path / "lessons" / "2-parity.ipynb"
    fresh = lesson.read_bytes()

    lesson.write_text("mine")
    execute(arguments)
    assert "rename or delete yours" in capsys.readouterr().out

    mine = lesson.rename(tmp_path / "lessons" / "mine.ipynb")
    execute(arguments)
    assert (lesson.read_bytes(), mine.read_text()) == (fresh, "mine")
