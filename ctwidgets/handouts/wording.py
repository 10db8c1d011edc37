"""Sentences that several handouts share, so that all say the same."""

from ctwidgets.handouts.players import Cards, answer
from ctwidgets.phrases import count_noun

PUZZLE = (
    "Each player holds a card, 0 or 1. Is the number of 1s odd or even? In the end everyone must hold the "
    "answer: 1 for odd, 0 for even. But a player sees only their neighbours, the players joined to them by "
    "a line."
)
RULE = (
    "In each step, all players at once add up their own card and their neighbours’ cards. If the sum is "
    "odd, the new card is 1. If it is even, the new card is 0."
)
SIGNS = "a fist for 0, one finger for 1"


def odd_or_even(number: int) -> str:
    return ("even", "odd")[number % 2]


def write_sum(cards: Cards) -> str:
    """
    >>> write_sum([1, 0, 1])
    '1 + 0 + 1 = 2, even, so 0'
    """
    return f"{' + '.join(map(str, cards))} = {sum(cards)}, {odd_or_even(sum(cards))}, so {answer(cards)}"


def explain_answer(start: Cards) -> str:
    """
    >>> explain_answer([1, 0, 1])
    'The start has a 1 on 2 cards. That is even, so the answer is 0.'
    """
    ones = sum(start)
    return (
        f"The start has a 1 on {count_noun(ones, 'card')}. "
        f"That is {odd_or_even(ones)}, so the answer is {answer(start)}."
    )
