"""One file for each problem that a network can be asked to solve."""

from typing import Any

from ctwidgets.analysis.problem import Problem
from ctwidgets.analysis.problems.density import Density
from ctwidgets.analysis.problems.parity import Parity
from ctwidgets.analysis.problems.synchronisation import Synchronisation
from ctwidgets.checks import one_of

# The problems that a simulation can be set to. The first is the default.
PROBLEMS: list[Problem] = [Parity(), Synchronisation(), Density()]


def problem_named(name: Any) -> Problem:
    for problem in PROBLEMS:
        if isinstance(name, str) and name in problem.other_spellings:
            return problem
    names = [problem.name for problem in PROBLEMS]
    return PROBLEMS[names.index(one_of("problem", name, names))]
