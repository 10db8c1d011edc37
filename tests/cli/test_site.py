import re

from ctwidgets.cli import main


def test_a_site_is_small_whole_and_names_no_other_host(tmp_path, capsys):
    assert main(["site", str(tmp_path / "site")]) == 0
    assert capsys.readouterr().out.count("checking the trees") == 10
    files = {path.relative_to(tmp_path / "site").as_posix(): path for path in tmp_path.rglob("*.*")}
    assert {"index.html", "tour.html", "figures/figure-10.png", "handouts/index.html"} <= files.keys()
    assert sum(path.stat().st_size for path in files.values()) < 20e6
    page = files["index.html"].read_text(encoding="utf-8")
    named = {f"trees/{name}.js" for name in re.findall(r'"(\d+-\d-\d-[0-9a-f]{6})"', page)}
    assert named == {name for name in files if name.startswith("trees/")}
    assert set(re.findall(r"https?://[\w.]+", page)) == {"http://www.w3.org"}  # SVG's name space


def test_somebody_elses_index_is_left_alone(tmp_path, capsys):
    (tmp_path / "index.html").write_text("My course")
    assert main(["site", str(tmp_path)]) == 2
    assert "index.html" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["My course"]


def test_run_writes_a_page(tmp_path):
    assert main(["run", "--n", "11", "-o", str(tmp_path / "page.html")]) == 0
    assert "Every automaton holds" in (tmp_path / "page.html").read_text(encoding="utf-8")
