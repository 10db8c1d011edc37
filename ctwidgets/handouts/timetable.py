"""The parts of the lesson: how long each takes, and what to say, ask and expect."""

from typing import NamedTuple

from ctwidgets.handouts.game import Game
from ctwidgets.handouts.players import answer
from ctwidgets.handouts.wording import PUZZLE, RULE, write_sum
from ctwidgets.phrases import count_noun

_ON_THE_BOARD = [1, 0, 1]


class Part(NamedTuple):
    title: str
    minutes: int
    stops: tuple[str, ...]  # of the tour, by their names
    notes: dict[str, str]


def lesson_parts(game: Game) -> list[Part]:
    return [
        Part(
            "The puzzle",
            4,
            ("marvel", "puzzle"),
            {
                "Say": f"“{PUZZLE} Nobody leads, and nobody remembers more than their card.”",
                "Ask": "“Could one rule, the same for everyone, do that?”",
                "Expect": "“Pass a total along” needs a leader and a memory. “Copy the majority” cannot "
                "tell odd from even. Leave the question open.",
            },
        ),
        Part(
            "One triangle: task 1",
            6,
            ("rule",),
            {
                "Say": f"“{RULE}” Hand out the worksheets.",
                "Ask": f"Draw a triangle with the cards {', '.join(map(str, _ON_THE_BOARD))}. “What will "
                "each player hold next?” Then set task 1.",
                "Expect": f"Each adds {write_sum(_ON_THE_BOARD)}. All hold the answer, "
                f"{answer(_ON_THE_BOARD)}, since all see every card.",
                "Mistakes": "Leaving out one’s own card. Writing the sum as the new card.",
            },
        ),
        Part(
            "More triangles: task 2",
            7,
            ("grow", "spread"),
            {
                "Ask": "“Now nobody sees every card. Can the same rule still find the answer?” Take a "
                "vote, and set task 2. The sheets differ, so students can check each other but not copy.",
                "Expect": "The rows look like a muddle, and then the last one is all 0s or all 1s.",
                "Mistakes": "Adding a card from the row being written, and not from the row above. Adding "
                "the next column of the table, and not the neighbours in the picture.",
            },
        ),
        Part(
            "A network that fails: task 3",
            5,
            ("break",),
            {
                "Ask": "“Is it the rule alone, or do the lines matter?” Set task 3. Some students have a "
                "line, some a square and some a ring.",
                "Expect": "A row comes back, so the rows go round for ever. The lines do matter.",
                "Mistakes": "“It just needs more steps.” The same row always leads to the same next row.",
            },
        ),
        Part(
            "Act it out",
            12,
            (),
            {
                "Say": "“Now we are the network.” Play round 1 as on the page “Acting it out”. It takes "
                f"{count_noun(game.steps, 'step')}. Play round 2 if there is time.",
                "Ask": "Before the last step: “What will we all show?” After it: “Did you need the total?”",
                "Expect": "All show the answer. It came from the rule and the lines, with no leader.",
                "Mistakes": "Changing a hand before “show”, so that a neighbour adds the wrong card.",
            },
        ),
        Part(
            "Why it works: task 4",
            10,
            ("pairs", "colours", "alone", "everybody"),
            {
                "Ask": "“If I add the same card twice, does odd or even change? Three times?” Then set "
                "task 4. Do one of its rows on the board, with the example on page 1.",
                "Expect": "Twice is like never, and three times is like once. In the triangles every count "
                "is odd. In the square all but one are even, so those cards are lost.",
                "Say": "“Give each starting 1 a colour, and think of it as a token. A triangle passes "
                "tokens on in pairs, which cancel, so you always keep just one of each colour. In the end "
                "you hold one for every 1 of the start, and your card says whether that is odd.”",
                "Mistakes": "Writing 0s and 1s in the table. It asks whose card is added, whatever it shows.",
            },
        ),
        Part(
            "Draw your own: task 5",
            4,
            ("mend", "faster", "sandbox"),
            {
                "Ask": "Set task 5, to be finished at home. “Whose network needs the fewest steps?”",
                "Expect": "Triangles hung on one another by a corner. A bushy tree beats a long chain.",
                "Mistakes": "Letting two triangles share a side, or closing a loop of triangles.",
            },
        ),
        Part(
            "Close",
            2,
            ("three", "clock", "recap"),
            {
                "Ask": "“Why do triangles work, when a square does not?”",
                "Expect": "“Triangles count each first card an odd number of times. A square counts some "
                "twice, and loses them.” Round 3, the clock, makes a good opening for the next lesson.",
            },
        ),
    ]
