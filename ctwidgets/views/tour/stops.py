"""The stops. Each has a few sentences, boards to show, and one thing to do.

| Key | Is |
|---|---|
| `title`, `text`, `task` | the heading, the paragraphs and the thing to do. Words between two * are bold. |
| `activity` | what pressing a player does: one of those in activities.js |
| `boards` | the networks, which have tabs if there are several |
| `plays`, `stacks`, `sums` | whether the stop has a player, a raster, and every player's sum written out |
| `quiz` | choices, each with its reply and what it does to the picture. The right one is `right`. |
| `selected`, `t` | the player and the step to begin with |
| `finale` | what is said once every board has been broken |
| `exits` | whether the stop links to the other apps |

A board may add a `note` to its outcome, and say in `show` what "Show me" does where there is no quiz.
"""

from functools import cache
from typing import Any

import numpy as np

from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.analysis.speed_limit import largest_neighbourhood
from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.palettes import css_colours
from ctwidgets.networks.distances import distance_rows
from ctwidgets.networks.kinds.clique_tree import CliqueTree, clique_tree
from ctwidgets.networks.kinds.synchroniser import Synchroniser
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.seeds import random_start
from ctwidgets.phrases import count_noun
from ctwidgets.views.tour.boards import (
    NAMES,
    as_a_strip,
    board,
    graph_network,
    in_a_row,
    line,
    on_a_circle,
    ring,
)
from ctwidgets.views.tour.five import N, drawings

Stop = dict[str, Any]


@cache
def tour_data() -> dict[str, Any]:
    builders = [
        _puzzle,
        _rule,
        _failures,
        _drawing,
        _growing,
        _spreading,
        _counting,
        _knowing,
        _faster,
        _three_values,
        _clock,
        _paper,
    ]
    return {
        "stops": [build() for build in builders],
        "drawings": drawings(),
        "names": NAMES,
        "colours": {str(k): css_colours("greys", k) for k in (2, 3)},
    }


def _choice(label: str, reply: str, right: bool = False, **effect: Any) -> dict[str, Any]:
    """`effect` may pick a `board`, a `start`, a `selected` player or a step `t`, and may `play`."""
    return {"label": label, "reply": reply, "right": right, "effect": effect}


def _single_one(n: int, at: int) -> list[int]:
    return [int(v == at) for v in range(n)]


def _counterexample(net: AutomataNetwork) -> list[int]:
    start = decides_parity(net).counterexample
    assert start is not None
    return list(start.tolist())


def _puzzle() -> Stop:
    start = [1, 0, 0, 1, 0, 1, 0]
    ones, viewer = sum(start), 1
    hard = (
        f"You could see all {len(start)} cards. {NAMES[viewer]} sees only these, and cannot tell. "
        "Press other players to see what they see."
    )
    return {
        "title": "Is the number of 1s odd?",
        "text": [
            "Each of these *players* holds a *card*, 0 or 1. Together they have to find out whether "
            "the number of 1s is odd. "
            "In the end *every* card must show the answer: all 1s if it was odd, and all 0s if it was even.",
            "The catch: a player sees only their own card and their *neighbours’*, along the lines. "
            "Nobody leads, nobody talks, "
            "and nobody remembers anything. All that a player can do is change their own card.",
        ],
        "task": "With these cards, what should they all show in the end?",
        "activity": "peek",
        "boards": [board("", ring(len(start)), start, on_a_circle(len(start)))],
        "quiz": [
            _choice(
                f"All {value}s",
                f"{ones} of the cards are 1, which is odd, so all should show 1. {hard}",
                value == ones % 2,
                selected=viewer,
            )
            for value in (0, 1)
        ],
    }


def _rule() -> Stop:
    triangle, start = clique_tree(3), [1, 1, 0]
    after = triangle.step(start).tolist()
    reply = (
        f"Each of them sees all three cards, and {' + '.join(map(str, start))} = {sum(start)} is even. "
        "So all show "
        f"{after[0]}, which is the right answer. Press players to try other cards."
    )
    return {
        "title": "One rule for everybody",
        "text": [
            "Here is a rule to try: *add up the cards that you see, your own too. If the total is "
            "odd, show 1. If it is even, show 0.*",
            "All players do that at the same moment, from the old cards. That is one *step*. The "
            "cards that they begin with are the *start*.",
        ],
        "task": "What will A, B and C show after one step?",
        "activity": "flip",
        "plays": True,
        "sums": True,
        "boards": [board("", triangle, start, on_a_circle(3))],
        "quiz": [
            _choice(" ".join(map(str, guess)), reply, guess == after, start=start, t=1)
            for guess in ([1, 1, 0], [1, 1, 1], [0, 0, 0], [0, 0, 1])
        ],
    }


def _failures() -> Stop:
    shapes = [
        ("Pair", line(2), in_a_row(2)),
        ("Line", line(3), in_a_row(3)),
        ("Square", ring(4), on_a_circle(4)),
        ("Ring", ring(5), on_a_circle(5)),
    ]
    return {
        "title": "Does it always work?",
        "text": [
            "A triangle is easy, since everybody sees everything. But we want a large crowd in which "
            "each player watches only a few.",
            "Players and their lines make a *network*. A network *works* if it ends on the right "
            "answer from *every* start. One bad start is enough to break it.",
        ],
        "task": "Break these networks. Press players to change their cards, then press Play.",
        "activity": "flip",
        "finale": "You have broken them all! Press Next.",
        "plays": True,
        "sums": True,
        "boards": [
            board(label, net, [0] * net.n, places, show={"start": _counterexample(net), "play": True})
            for label, net, places in shapes
        ],
    }


def _drawing() -> Stop:
    return {
        "title": "Design a network of five",
        "text": [
            "The pair, the line, the square and the ring all fail. The rule stays the same, but now "
            "you choose who sees whom.",
            f"After each line that you draw, all {2**N} possible starts are checked for you.",
        ],
        "task": (
            "Make it work for every start. Press two players to draw a line between them, or to rub it out."
        ),
        "activity": "draw",
        "plays": True,
        "boards": [board("", graph_network(N, []), [0] * N, on_a_circle(N))],
    }


def _growing() -> Stop:
    return {
        "title": "Hang more triangles",
        "text": [
            "Here is a network of five that works. To make it larger, take any player, and add two "
            "newcomers who see that player and each other.",
            "That hangs a triangle on the player. The triangles branch out like a tree, and each "
            "newcomer has to watch only two others.",
        ],
        "task": "Press players to hang triangles on them, then press Play. Can you build one that fails?",
        "activity": "grow",
        "plays": True,
        "boards": [board("", graph_network(N, []), [1, 0, 1, 1, 0], on_a_circle(N))],
    }


def _spreading() -> Stop:
    chain, steps = clique_tree(9), 2
    start = _single_one(chain.n, 0)
    ones = int(chain.run(start, steps)[-1].sum())
    reply = (
        f"{ones} players. The 1 spreads by one triangle in each step, and leaves no gaps. Press Play "
        "to see it reach "
        "everybody, or press a player to move the 1 there."
    )
    return {
        "title": "Follow a single 1",
        "text": [
            "A tree of triangles never seems to fail. To see why, take the simplest odd start: a single 1.",
            "Under the network, each step is written down as one row of cards. Stacked up, the rows "
            "show the whole run at a glance.",
        ],
        "task": f"How many players will show 1 after {steps} steps?",
        "activity": "single",
        "plays": True,
        "stacks": True,
        "boards": [board("", chain, start, as_a_strip(chain.n))],
        "quiz": [_choice(str(guess), reply, guess == ones, start=start, t=steps) for guess in (1, 3, 5, 9)],
    }


def _counting() -> Stop:
    chain, square, far_corner = clique_tree(7), ring(4), 2
    start = _single_one(square.n, 0)
    after = square.step(start)
    seen = int(after[square.distances_to(far_corner) <= 1].sum())
    reply = (
        "The 1 reaches C by two routes at once, through B and through D. 1 + 1 = 2 is even, so C "
        "shows 0, as if there were no 1. "
        "B goes wrong too: it sees A’s 1 and its own, with no third corner to make that odd."
    )
    return {
        "title": "Why triangles work, and a square does not",
        "text": [
            "A player shows 1 only while they see an *odd* number of 1s. Step forward, and count the "
            "1s that E sees.",
            "The 1 has just one way in, through C. So at first E sees *one* 1, at C. Next, D and E get "
            "it together, and C + D + E makes *three*. Then F and G get it together, which makes *five*.",
            "It is like that for every player in a tree of triangles. After the first 1, the others "
            "arrive *in pairs*, a triangle at a time. So the number stays odd for ever.",
        ],
        "task": (
            "Now press Square. It has the 1 at A. After one step, how many 1s does the far corner, C, see?"
        ),
        "activity": "count",
        "plays": True,
        "t": 1,
        "boards": [
            board("Triangles", chain, _single_one(chain.n, 0), as_a_strip(chain.n), selected=4),
            board("Square", square, start, on_a_circle(square.n), selected=far_corner),
        ],
        "quiz": [
            _choice(label, reply, guess == seen, board=1, t=1)
            for guess, label in enumerate(["One", "Two", "Three"], 1)
        ],
    }


def _knowing() -> Stop:
    chain, player = clique_tree(9), 1
    distances = distance_rows(chain, np.arange(chain.n))
    steps = int(distances[player].max())
    reply = (
        f"{NAMES[int(distances[player].argmax())]} is {steps} lines away, so it takes {steps} steps. "
        "By then every 1 has arrived, "
        f"and {NAMES[player]}’s card is the answer. The same goes for every other player, so the "
        "network works for every start."
    )
    start = [1, 0, 0, 1, 0, 0, 0, 0, 1]
    return {
        "title": "Many 1s at once",
        "text": [
            "Follow each 1 as if it were alone, as the table does. Add up each column, keep odd or even, and "
            "you get the real cards. That is because the rule only adds, and the order of adding "
            "makes no difference.",
            "Alone, each 1 gives you a 1 from the moment that it arrives. So *your card says whether an "
            "odd number of 1s has reached you so far.* The square’s fault was to count the same 1 twice.",
            "After 2 steps you have heard from everyone up to 2 lines away. That round patch of the "
            "network is called your *ball*, and it keeps growing.",
        ],
        "task": f"After how many steps does {NAMES[player]}’s ball, ringed in orange, hold everybody?",
        "activity": "ball",
        "plays": True,
        "selected": player,
        "t": 2,
        "boards": [
            board(
                "", chain, start, as_a_strip(chain.n), distances=distances.tolist(), leastSteps=chain.diameter
            )
        ],
        "quiz": [
            _choice(str(guess), reply, guess == steps, selected=player, t=steps) for guess in (2, 3, 4, 8)
        ],
    }


def _faster() -> Stop:
    n = 13
    trees = {
        "Chain": clique_tree(n),
        "Star": clique_tree(n, shape="star"),
        "Fives": clique_tree(n, m=2),
        "One group": clique_tree(n, m=n // 2),
    }
    boards = []
    for label, tree in trees.items():
        watched = largest_neighbourhood(tree) - 1
        note = (
            f"This network needs at most {count_noun(tree.diameter, 'step')}, and its busiest player "
            f"watches {watched} others."
        )
        boards.append(
            board(label, tree, _single_one(n, 1), as_a_strip(n) if label == "Chain" else None, note=note)
        )
    star, chain = trees["Star"], trees["Chain"]
    reply = (
        f"{star.diameter} steps: one to reach the middle, and one to go out again. The price is a very "
        "busy player. Compare all four networks."
    )
    return {
        "title": "Make it faster",
        "text": [
            f"This chain of {n} players needs up to {chain.diameter} steps, since its ends are that "
            "many lines apart. The same players can do better, by hanging their triangles closer together.",
            "Or they can form larger groups in which all see each other, called *cliques*. In a "
            "clique of five the 1s arrive four at a time, so the number that you see still stays odd.",
        ],
        "task": (
            f"If all {len(star.hosts)} triangles hang on one player, as a star, how many steps does it "
            "need at most?"
        ),
        "activity": "flip",
        "plays": True,
        "boards": boards,
        "quiz": [
            _choice(str(guess), reply, guess == star.diameter, board=1, play=True)
            for guess in (1, 2, 3, chain.diameter)
        ],
    }


def _three_values() -> Stop:
    triangles, fours = CliqueTree([0, 2, 4]).with_alphabet(3), clique_tree(7, k=3)
    start = [2, 0, 1, 0, 0, 1, 0]
    lost = (
        "In a triangle a player soon sees three 1s. 3 leaves the remainder 0, so the 1 is lost. Try the "
        "cliques of four."
    )
    kept = (
        "After the first, the 1s now arrive three at a time. A player sees 1, 4 or 7 of them, and "
        "each of those leaves the remainder 1."
    )
    return {
        "title": "Three values",
        "text": [
            "Now a card shows 0, 1 or 2. Each player adds up what they see, "
            "divides by 3, and shows "
            "the *remainder*. A total of 4 gives 1, and 5 gives 2.",
            "In the end, all must show the remainder of the total of the start. Adding three 1s never "
            "changes a remainder: the totals 1, 4 and 7 all leave 1.",
        ],
        "task": "Which network works now?",
        "activity": "flip",
        "plays": True,
        "boards": [
            board("Triangles", triangles, start, as_a_strip(7)),
            board("Cliques of four", fours, start),
        ],
        "quiz": [
            _choice("Triangles", lost, bool(decides_parity(triangles)), board=0, start=start, play=True),
            _choice("Cliques of four", kept, bool(decides_parity(fours)), board=1, start=start, play=True),
        ],
    }


def _clock() -> Stop:
    clock, start = Synchroniser(clique_tree(9)), [1, 0, 0, 1, 1, 0, 1, 0, 1]
    reply = (
        "They come to agree just as before, and the extra 1 makes them flip in every step. Like "
        "fireflies, they have become one clock, with nobody to set it. Try another start."
    )
    return {
        "title": "One extra 1",
        "text": [
            "Back to 0 and 1, with one small change: each player adds an *extra 1* to their total. So "
            "a player shows the opposite of what the old rule said.",
            "The players no longer look for odd or even. Something else happens.",
        ],
        "task": "What will the players do in the long run?",
        "activity": "flip",
        "plays": True,
        "stacks": True,
        "boards": [board("", clock, start, as_a_strip(clock.n))],
        "quiz": [
            _choice(label, reply, label == "Blink together", play=True)
            for label in ("Rest on one value", "Blink together", "Never agree")
        ],
    }


def _paper() -> Stop:
    chain = clique_tree(289)
    reply = (
        f"Up to {chain.diameter} steps, one for each triangle. From this jumble they all reach the "
        "right answer, "
        f"though nobody ever sees more than {largest_neighbourhood(chain)} cards."
    )
    return {
        "title": f"Now with {chain.n} players",
        "text": [
            "You have found the idea of a research paper by Perrotin, Ruivo and Balbi. They run a "
            f"chain of {len(chain.hosts)} triangles. Here are its rows of cards, stacked as before but "
            "tiny: white is 1, and black is 0.",
            "The paper and the other pages have their own words. A player is an *automaton*, a card "
            "is its *value*, and a line is an *edge*. Odd or even is *parity*, and a tree like yours "
            "is a *clique tree*.",
        ],
        "task": "How many steps might this chain need?",
        "activity": "watch",
        "plays": True,
        "stacks": True,
        "exits": True,
        "t": 30,
        "boards": [board("", chain, random_start(chain.n, 2, 0), columns=diagram(chain).columns.tolist())],
        "quiz": [
            _choice(str(guess), reply, guess == chain.diameter, play=True) for guess in (2, 17, 144, 289)
        ],
    }
