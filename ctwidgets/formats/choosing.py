"""Which format reads a file: the one that was asked for, or the one that is surest of it."""

from ctwidgets.formats import FORMATS
from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.limits import LimitError
from ctwidgets.phrases import brief_repr


def format_keys() -> list[str]:
    return [each.keys[0] for each in FORMATS if each.keys]


def read_source(source: Source, key: str | None = None) -> Reading:
    if key is not None:
        return _format_called(key).read(source)
    if not source.text.strip():
        raise ValueError("Expected a network, but the file is empty.")
    candidates = _surest(source)
    if not candidates:
        raise ValueError(
            "This is in no format that ctwidgets knows. An edge list has two names on each line, and a rule "
            f"looks like a = !b. To see where a format fails, {_how_to_choose('edgelist')}. The formats are "
            f"{', '.join(format_keys())}."
        )
    return _only_reading(source, candidates)


def _format_called(key: object) -> Format:
    for each in FORMATS:
        if isinstance(key, str) and each.answers_to(key):
            return each
    raise ValueError(f"The format must be one of {', '.join(format_keys())}, not {brief_repr(key)}.")


def _surest(source: Source) -> list[Format]:
    fits = []
    for each in FORMATS:
        fit = each.recognise(source)
        if fit == Fit.CERTAIN:
            return [each]
        fits.append(int(fit))
    best = max(fits, default=0)
    return [each for each, fit in zip(FORMATS, fits, strict=True) if fit == best > Fit.NO]


def _only_reading(source: Source, candidates: list[Format]) -> Reading:
    """Of formats that are equally sure, those that fail drop out, and the rest have to agree."""
    readings: list[tuple[Format, Reading]] = []
    errors: list[ValueError] = []
    for each in candidates:
        try:
            readings.append((each, each.read(source)))
        except LimitError:
            raise
        except ValueError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    (first, reading), *others = readings
    for second, other in others:
        if other.network != reading.network:
            raise ValueError(
                f"This file can be read in two ways: as {reading.form} (format {first.keys[0]}), or as "
                f"{other.form} (format {second.keys[0]}). To pick one, {_how_to_choose(first.keys[0])}."
            )
    return reading


def _how_to_choose(key: str) -> str:
    return (
        f'give format="{key}" in Python, --format {key} to the command, or choose under “Read as” on the page'
    )
