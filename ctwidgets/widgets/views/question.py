"""The question that a page asks, and the rule that tries to answer it."""

from ctwidgets.model.rule_words import describe_rule
from ctwidgets.model.simulation import Simulation
from ctwidgets.pictures.markup import el
from ctwidgets.widgets.document import Document


class Question(Document):
    def __init__(self, sim: Simulation) -> None:
        super().__init__("ct-question", sim=sim)
        self.follow(lambda: (sim.problem, sim.network), self._refresh)

    def _refresh(self) -> None:
        question = self.sim.state.experiment.problem.words(self.sim.k).question
        asked, mark, more = question.partition("?")
        self.show(el("p", el("b", asked, mark), more, " ", describe_rule(self.sim.network)))
