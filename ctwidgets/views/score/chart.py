"""The share of starts that end rightly, against the share of 1s in the start."""

from xml.etree.ElementTree import Element

from ctwidgets.analysis.score import Band
from ctwidgets.pictures.markup import el

_WIDTH, _HEIGHT = 420, 210
_LEFT, _RIGHT, _TOP, _BOTTOM = 58, 18, 12, 42


def score_chart(bands: list[Band], rivals: list[Band], rival_name: str) -> Element:
    """A click on a point with failures requests "fail", with the point's number."""
    n = bands[-1].ones
    points = []
    for i, band in enumerate(bands):
        x, (low, high) = _across(band.ones / n), band.rate.interval
        tip = f"{band.ones:,} of {n:,} are 1: right on {band.rate.right:,} of {band.rate.tried:,}"
        request = {} if band.failure is None else {"data_request": "fail", "data_value": i, "data_reveal": ""}
        kind = "ct-passes" if band.failure is None else "ct-fails"
        points += [
            el("path.ct-own", d=f"M{x:.1f},{_down(low):.1f}V{_down(high):.1f}"),
            el(f"circle.{kind}", cx=x, cy=_down(band.rate.share), r=4.5, data_tip=tip, **request),
        ]
    picture = el(
        "svg",
        _axes(),
        _line("ct-rival", rivals, n) if rivals else None,
        _line("ct-own", bands, n),
        points,
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        role="img",
        aria_label="The share that is right, against the share of 1s. The table below has the same numbers.",
    )
    words = [
        f"The dashed line is {rival_name}." * bool(rivals),
        "" if bands[0].rate.exact else "Each point is a sample, and its bar is the 95% interval.",
        "Click a red point to watch a start that fails." * any(band.failure is not None for band in bands),
    ]
    return el("figure", picture, el("figcaption", " ".join(filter(None, words))))


def _axes() -> list[Element]:
    parts = [
        el("text.ct-words", "1s in the start", x=_across(0.5), y=_HEIGHT - 4, text_anchor="middle"),
        el(
            "text.ct-words",
            "Right",
            transform=f"translate(12 {_down(0.5)}) rotate(-90)",
            text_anchor="middle",
        ),
    ]
    for share in (0, 0.5, 1):
        x, y, label = _across(share), _down(share), f"{share:.0%}"
        parts += [
            el("path.ct-grid", d=f"M{_across(0)},{y}H{_across(1)}M{x},{_down(0)}V{_down(1)}"),
            el("text.ct-words", label, x=_LEFT - 8, y=y + 4, text_anchor="end"),
            el("text.ct-words", label, x=x, y=_down(0) + 20, text_anchor="middle"),
        ]
    return parts


def _line(kind: str, bands: list[Band], n: int) -> Element:
    corners = (f"{_across(band.ones / n):.1f},{_down(band.rate.share):.1f}" for band in bands)
    return el(f"path.{kind}", d=f"M{'L'.join(corners)}")


def _across(share: float) -> float:
    return _LEFT + share * (_WIDTH - _LEFT - _RIGHT)


def _down(share: float) -> float:
    return _TOP + (1 - share) * (_HEIGHT - _TOP - _BOTTOM)
