"""What a teacher prints: a plan, worksheets with a key, and role cards for acting the network out."""

from ctwidgets.handouts.files import DEFAULT_STUDENTS, MAX_STUDENTS, handout_files

__all__ = ["DEFAULT_STUDENTS", "MAX_STUDENTS", "handout_files"]
