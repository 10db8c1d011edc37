"""The network that a class acts out, and the starts that it plays."""

from dataclasses import dataclass

from ctwidgets.handouts.players import Cards, all_agree, play
from ctwidgets.networks.kinds.clique_tree import CliqueTree
from ctwidgets.networks.kinds.synchroniser import Synchroniser
from ctwidgets.networks.seeds import random_starts
from ctwidgets.phrases import count_noun

_FEWEST_PLAYERS = 3  # a single player would have nothing to do
_STARTS_TO_TRY = 100  # at least half of all starts need every step
_TICKS = 2  # steps of the clock after everyone agrees


@dataclass(frozen=True)
class Game:
    students: int
    seed: int
    tree: CliqueTree
    parity_rows: list[Cards]  # round 1, step by step
    clock_rows: list[Cards]  # round 3

    @property
    def label(self) -> str:
        return f"{count_noun(self.students, 'student')} · seed {self.seed}"

    @property
    def steps(self) -> int:
        return self.tree.diameter

    @property
    def has_checker(self) -> bool:
        return self.students > self.tree.n

    @property
    def teacher_plays(self) -> range:
        """The players for whom the class has too few students."""
        return range(self.students, self.tree.n)


def make_game(students: int, seed: int) -> Game:
    largest_odd = students - (students + 1) % 2
    tree = quickest_tree(max(largest_odd, _FEWEST_PLAYERS))
    starts = random_starts(_STARTS_TO_TRY, tree.n, 2, seed).T.tolist()
    slow = [start for start in starts if needs_every_step(tree, start)]
    parity_rows = play(tree, slow[0], tree.diameter)
    clock_rows = play(Synchroniser(tree), slow[1], tree.diameter + _TICKS)
    return Game(students, seed, tree, parity_rows, clock_rows)


def quickest_tree(players: int) -> CliqueTree:
    """The tree of triangles with the fewest steps in which nobody has more than four neighbours.

    Nobody can then be in more than two triangles. Giving the players their second triangle in turn fills
    one ring after another, round the first triangle and round the first player alike.

    >>> [quickest_tree(players).diameter for players in (3, 5, 9, 13, 21, 29)]
    [1, 2, 3, 4, 5, 6]
    """
    return CliqueTree([0, *range(players // 2 - 1)])


def needs_every_step(tree: CliqueTree, start: Cards) -> bool:
    return not all_agree(play(tree, start, tree.diameter - 1)[-1])
