"""The one glossary. Pages explain these words where they appear, and docs/glossary.md is made from it.

python -m ctwidgets.browser.glossary > docs/glossary.md
"""

from typing import NamedTuple


class Term(NamedTuple):
    word: str
    pattern: str  # its forms, as a regular expression that Python and JavaScript both read
    meaning: str


GLOSSARY = [
    Term(
        "arc",
        "arcs?",
        "An arrow from one automaton to another that reads it. An edge is two arcs, one each way.",
    ),
    Term(
        "attractor",
        "attractors?",
        "Where a run ends up: a configuration that never changes, or a loop of them that repeats for ever.",
    ),
    Term(
        "automaton",
        "automat(?:on|a)",
        "One circle: a player that holds one value, and changes it by a fixed rule. The plural is automata.",
    ),
    Term(
        "ball",
        "balls?",
        "An automaton and all others up to some number of edges away. That number is the ball’s radius.",
    ),
    Term("basin", "basins?", "All the starts that end in one attractor."),
    Term(
        "block",
        "blocks?",
        "Automata that move at the same moment. Blocks take turns, and each sees the new values of "
        "those before it.",
    ),
    Term(
        "clique", "cliques?", "A group of automata that are all neighbours of each other, such as a triangle."
    ),
    Term(
        "clique factor",
        "clique factor",
        "How large the cliques are. With two values, m = 1 gives triangles, m = 2 cliques of five, "
        "and m = 3 cliques of seven. Larger cliques need fewer "
        "steps, and more edges.",
    ),
    Term(
        "clique tree",
        "clique trees?",
        "A network grown by hanging one clique after another, each on a single automaton that is "
        "there already.",
    ),
    Term(
        "cone",
        "cone",
        "All the cells of a run that can have had an effect on one cell. It is one edge wider for "
        "each step back.",
    ),
    Term("configuration", "configurations?", "The values of all automata at one moment: one row of a run."),
    Term(
        "converge",
        "converges?|convergence",
        "To reach the attractor, after which the run only repeats itself.",
    ),
    Term(
        "counterexample",
        "counterexample",
        "A start that ends wrongly. One is enough to show that a network fails.",
    ),
    Term(
        "decide",
        "decides?",
        "To solve a problem from every start: all automata come to rest on the right answer.",
    ),
    Term(
        "density",
        "density",
        "The share of 1s. To classify it is to find out whether the 1s or the 0s are more.",
    ),
    Term(
        "diameter",
        "diameter",
        "How many edges lie between the two automata that are farthest apart. No start of a clique "
        "tree needs more steps than that.",
    ),
    Term("edge", "edges?", "A line between two automata, which lets each see the other’s value."),
    Term(
        "fault", "faults?", "A value that is changed from outside in the middle of a run, against the rule."
    ),
    Term("fixed point", "fixed points?", "A configuration that a step leaves as it is."),
    Term(
        "follower",
        "followers?",
        "An extra automaton that reads one other and adds 1. Nobody reads it. Followers give a clock "
        "any size.",
    ),
    Term(
        "induction",
        "induction",
        "A way to prove a claim for all steps: show that it holds at step 0, and that each step keeps "
        "it true.",
    ),
    Term(
        "interaction graph",
        "interaction (?:di)?graph",
        "The picture of who reads whom: an arc leads to each automaton from every one that can affect it.",
    ),
    Term("local function", "local functions?", "The rule by which one automaton works out its next value."),
    Term(
        "modulo",
        "modulo",
        "Keeping only the remainder after dividing. 7 modulo 3 is 1. Modulo 2, every odd number is 1 "
        "and every even number is 0.",
    ),
    Term(
        "neighbour",
        "neighbours?",
        "An automaton at the other end of an edge. An automaton sees only itself and its neighbours.",
    ),
    Term("neighbourhood", "neighbourhoods?", "All the automata that one automaton reads, itself included."),
    Term("parallel", "parallel", "All automata move at the same moment, from the old values."),
    Term(
        "parity",
        "parity",
        "Whether a number is odd or even. With k values, k-parity is the remainder after dividing by k.",
    ),
    Term(
        "raster",
        "raster",
        "The picture of a whole run: one column for each automaton, and one row for each step.",
    ),
    Term(
        "ring",
        "(?:(?<=[Aa] )|(?<=the ))ring",
        "Automata in a circle, which all apply one rule to those nearest to them.",
    ),
    Term(
        "round",
        "rounds|(?<=ach |the )round",
        "One move of some automata together. A step is one round, or one for each block.",
    ),
    Term("run", "(?<=the )run", "A start, and all the steps that follow from it."),
    Term(
        "sample",
        "sample",
        "Some starts, picked at random. It can show that a network fails, but never that it works.",
    ),
    Term(
        "seed",
        "seed",
        "A number that picks the random start and the random tree. The same seed always picks the same ones.",
    ),
    Term(
        "sequential",
        "sequential",
        "The automata move one at a time, and each sees the new values of those before it.",
    ),
    Term(
        "start",
        "starts?",
        "The values of all automata at step 0. What a single automaton holds then is its starting value.",
    ),
    Term("step", "steps?", "One tick of the clock, in which every automaton applies its rule once."),
    Term(
        "synchronise",
        "synchronis(?:es?|ation)",
        "To end up, from every start, with all automata holding the same value and going through all "
        "values together.",
    ),
    Term(
        "tree shape",
        "tree shape",
        "Where the cliques hang: in a row (chain), on a spine with legs (caterpillar), anywhere "
        "(random), evenly (balanced), or all on one automaton (star).",
    ),
    Term("uniform", "uniform", "With all automata holding the same value."),
    Term("value", "values?", "The number that an automaton holds. With k values it is one of 0, 1 … k − 1."),
]


def format_glossary() -> str:
    rows = [f"| {term.word} | {term.meaning} |" for term in GLOSSARY]
    lead = (
        "The pages explain these words in place: point at a dotted word, tap it, or reach it with Tab.\n"
        "The tour calls an automaton a player, a value a card, and an edge a line."
    )
    return "\n".join(["# Glossary", "", lead, "", "| Word | Means |", "|---|---|", *rows])


if __name__ == "__main__":
    print(format_glossary())
