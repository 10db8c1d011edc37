"""The tour: from a row of cards to the paper's 289 automata, for a reader who knows odd and even."""

from ctwidgets.model.link import parse_query
from ctwidgets.model.sentences import sentence
from ctwidgets.model.simulation import Simulation
from ctwidgets.phrases import brief_repr
from ctwidgets.views.tour import TourView
from ctwidgets.views.tour.stops import tour_data
from ctwidgets.widgets.base import Group


class Tour(Group):
    def __init__(self, stop: int, remark: str) -> None:
        super().__init__("ct-frame", TourView(stop, remark))

    def __repr__(self) -> str:
        return "\n".join(f"{number}. {stop['title']}" for number, stop in enumerate(tour_data()["stops"], 1))

    def still_picture(self) -> bytes:
        """Where the tour ends. A small tree would give away the drawing task."""
        from ctwidgets.pictures.bitmap import still

        sim = Simulation()
        return still(sim.network, sim.history, sim.palette, 0)


def build(query: str) -> Tour:
    keys, remarks = parse_query(query, ["stop"])
    text, last = keys.get("stop", "1"), len(tour_data()["stops"])
    asked = int(text) if text.isdecimal() and len(text) < 10 else 0
    stop = min(max(asked, 1), last)
    if stop != asked:
        remarks.append(sentence("no_such_stop", last=last, text=brief_repr(text), stop=stop))
    return Tour(stop, " ".join(remarks))
