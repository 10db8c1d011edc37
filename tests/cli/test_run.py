import json

import pytest

import ctwidgets as ct
from ctwidgets.cli import main


def test_json_is_the_run_that_the_page_shows(capsys):
    assert main(["run", "--n", "31", "--k", "3", "--shape", "random", "--seed", "5", "--json"]) == 0
    result, sim = json.loads(capsys.readouterr().out), ct.Simulation(31, 3, shape="random", seed=5)
    assert result["initial"] == sim.initial.tolist()
    assert result["final"] == [sum(result["initial"]) % 3] * 31
    assert (result["n"], result["k"]) == (31, 3)
    assert (result["diameter"], result["convergence_time"]) == (sim.network.diameter, sim.convergence_time)


def test_it_goes_past_the_dashboards_limits(capsys):
    assert main(["run", "--n", "70001", "--k", "100", "--shape", "star"]) == 0
    assert "from step 2 on" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run --n 290", "289 and 291"),
        ("run --n many", "--n"),
        ("run --k 1", "k must be"),
        ("run --shape ring", "balanced or star"),
        ("walk", "invalid choice"),
        ("--port 70000", "--port must be"),
    ],
)
def test_bad_input_gives_one_line_and_status_2(line, message, capsys):
    assert main(line.split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err
