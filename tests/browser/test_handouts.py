import re

import pytest

from ctwidgets.handouts import MAX_STUDENTS, handout_files

TOO_WIDE = "[...document.querySelectorAll('.page, .role')].filter(e => e.scrollWidth > e.clientWidth).length"


@pytest.mark.parametrize(
    ("students", "counts"),
    [
        (1, {"cards": 1, "map": 3}),
        (12, {"index": 1, "plan": 3, "worksheets": 24, "key": 12, "cards": 4, "map": 3}),
        (MAX_STUDENTS, {"cards": 40, "map": 5}),
    ],
)
def test_each_page_prints_on_one_side_of_either_paper(browser, students, counts):
    files = handout_files(students)
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.emulate_media(media="print")
        for name, count in counts.items():
            page.set_content(files[f"{name}.html"].decode())
            assert page.evaluate(TOO_WIDE) == 0, name
            for paper in ("A4", "Letter"):
                assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == count, (name, paper)
