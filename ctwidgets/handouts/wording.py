"""Sentences that several handouts share, so that all say the same."""

from ctwidgets.handouts.players import Cards, answer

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
    'In the start, 2 cards show 1. That is even, so the answer is 0.'
    """
    ones = sum(start)
    return (
        f"In the start, {'one card shows' if ones == 1 else f'{ones} cards show'} 1. "
        f"That is {odd_or_even(ones)}, so the answer is {answer(start)}."
    )
