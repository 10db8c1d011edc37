"""What a teacher prints: a plan, worksheets with a key, and role cards for acting the network out."""

from ctwidgets.checks import within_limit
from ctwidgets.handouts.cards import cards_document
from ctwidgets.handouts.document import render
from ctwidgets.handouts.game import make_game
from ctwidgets.handouts.guide import guide_document
from ctwidgets.handouts.index import index_document
from ctwidgets.handouts.key import KEY, key_document
from ctwidgets.handouts.plan import plan_document
from ctwidgets.handouts.stamp import add_stamp
from ctwidgets.handouts.tasks import make_sheet
from ctwidgets.handouts.worksheets import worksheets_document
from ctwidgets.limits import MAX_SEED

DEFAULT_STUDENTS = 30
MAX_STUDENTS = 120  # the names on a larger map would be too small to read on one page


def handout_files(
    students: int = DEFAULT_STUDENTS, *, seed: int = 0, links_key: bool = True
) -> dict[str, bytes]:
    """Self-contained HTML pages by file name. They link to each other, so they belong in one folder.

    Unless the index `links_key`, the other pages can be published without the key.

    >>> list(handout_files(students=3))
    ['index.html', 'plan.html', 'worksheets.html', 'key.html', 'cards.html', 'map.html']
    """
    students = within_limit("students", students, 1, MAX_STUDENTS)
    seed = within_limit("seed", seed, 0, MAX_SEED)
    sheets = [make_sheet(seed, number) for number in range(1, students + 1)]
    game = make_game(students, seed)
    documents = [
        plan_document(game),
        worksheets_document(sheets),
        key_document(sheets),
        cards_document(game),
        guide_document(game),
    ]
    index = index_document(documents, game, unlinked=() if links_key else (KEY,))
    return {each.name: add_stamp(render(each)) for each in [index, *documents]}
