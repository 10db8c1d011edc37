"""The checks behind the lessons' exercises. `check` is the public name."""

from importlib import import_module
from typing import Any

from ctwidgets.checks import one_of
from ctwidgets.lessons.marking import EXERCISES, Feedback, mark

__all__ = ["check"]

for _lesson in ("networks", "parity", "alphabets", "speed", "breaking", "chance"):
    import_module(f"ctwidgets.lessons.{_lesson}")


def check(exercise: str, answer: Any) -> Feedback:
    """Check the answer to one of the lessons' exercises, by computing.

    Parameters
    ----------
    exercise : str
        Its number, such as "2.2". A prediction has a letter, such as "2.a".
    answer : object
        Whatever the exercise asks for. Three dots mean that there is no answer yet.

    Returns
    -------
    Feedback
        It counts as true if the answer is right. Shown in a notebook, it gives praise or a hint.

    Raises
    ------
    ValueError
        If no exercise has that number.

    Examples
    --------
    >>> check("2.2", [0, 2, 4, 6, 8])
    ✘ 2.2, not yet: that tree has diameter 5, not 3. Move a triangle nearer to the middle.
    """
    return mark(one_of("The exercise", exercise, list(EXERCISES)), answer)
