"""The queue of requests to a kernel that is slow to answer."""

from tests.browser.pages import LAPTOP, module

TWO_REQUESTS = """({ Requests }) => {
  window.sent = [];
  window.answers = [];
  const requests = new Requests({
    on: (_, hear) => { window.answer = (i, value) => hear({ answers: sent[i].id, ok: true, value }); },
    send: (request) => sent.push(request),
  });
  for (const name of ["link", "why"]) requests.act(name).then(({ value }) => answers.push([name, value]));
}"""


def test_a_late_answer_holds_nothing_up_and_still_counts(disk):
    page = disk.new_page(LAPTOP)
    page.clock.install()
    module(page, "browser/parts/requests.js").evaluate(TWO_REQUESTS)
    assert page.evaluate("sent.map(({ name }) => name)") == ["link"]
    page.clock.fast_forward(60_000)
    assert page.evaluate("sent.map(({ name }) => name)") == ["link", "why"]
    page.evaluate("answer(0, 'n=11'); answer(1, 'because')")
    assert page.evaluate("answers") == [["link", "n=11"], ["why", "because"]]
