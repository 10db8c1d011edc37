"""The checks behind the lessons' exercises. `check` is the public name."""

from importlib import import_module
from typing import Any

from ctwidgets.lessons.marking import EXERCISES, Feedback, mark
from ctwidgets.networks.validation import one_of

__all__ = ["check"]

for _lesson in ("networks", "parity", "alphabets", "speed", "breaking"):
    import_module(f"ctwidgets.lessons.{_lesson}")


def check(exercise: str, answer: Any) -> Feedback:
    """Check `answer` by computing. The result is true if it is right, and otherwise gives a hint.

    >>> check("2.2", [0, 2, 4, 6, 8])
    ✘ 2.2, not yet: that tree has diameter 5, not 3. Hang more cliques on the same automaton.
    """
    return mark(one_of("The exercise", exercise, list(EXERCISES)), answer)
