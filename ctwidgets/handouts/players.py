"""A network as the handouts speak of it: players with letters for names, and their neighbours."""

from collections.abc import Iterable
from string import ascii_uppercase

from ctwidgets.analysis.induction import induction
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.phrases import join_words

Cards = list[int]  # one for each player


def player_name(player: int) -> str:
    """
    >>> [player_name(player) for player in (0, 25, 26, 27, 52)]
    ['A', 'Z', 'AA', 'AB', 'BA']
    """
    lap, letter = divmod(player, len(ascii_uppercase))
    if lap == 0:
        return ascii_uppercase[letter]
    return player_name(lap - 1) + ascii_uppercase[letter]


def list_names(players: Iterable[int]) -> str:
    return join_words([player_name(player) for player in players])


def ball(net: AutomataNetwork, player: int, lines: int) -> list[int]:
    """Everyone within so many lines of `player`, who is one of them."""
    return [other for other, distance in enumerate(net.distances_to(player)) if distance <= lines]


def neighbours(net: AutomataNetwork, player: int) -> list[int]:
    return [other for other in ball(net, player, 1) if other != player]


def play(net: AutomataNetwork, start: Cards, steps: int) -> list[Cards]:
    """The start, and the cards after each step."""
    rows: list[Cards] = net.run(start, steps).tolist()
    return rows


def answer(start: Cards) -> int:
    """The card on which everyone should end."""
    return sum(start) % 2


def all_agree(cards: Cards) -> bool:
    return len(set(cards)) == 1


def second_step_counts(net: AutomataNetwork, player: int) -> list[int]:
    """How often each player's first card is counted in the sum that `player` makes in step 2."""
    return list(induction(net, player, 1).counts.tolist())
