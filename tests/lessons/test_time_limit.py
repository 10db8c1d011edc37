"""A student's code that never ends gets a hint, and is stopped."""

import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest

from ctwidgets.lessons import check, time_limit


@pytest.fixture(autouse=True)
def short_limits(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS_PER_CALL", 0.3)
    monkeypatch.setattr(time_limit, "_SECONDS_TO_STOP", 20)


def spin(*arguments):
    while True:
        pass


def hoard(x):
    seen = []
    while True:
        seen.append(list(x))


def catch_exceptions(x):
    while True:
        try:
            spin()
        except Exception:
            continue


def catch_everything(x):
    while True:
        try:
            while True:
                x = list(x)
        except:  # noqa: E722
            continue


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("1.1", spin),
        ("1.1", hoard),
        ("1.1", catch_exceptions),
        ("1.1", catch_everything),
        ("1.1", lambda x: count()),
        ("1.4", [spin] * 3),
        ("3.2", count(1, 5)),
        ("3.2", (n for n in count() if n < 0)),
    ],
)
def test_endless_code_gets_a_hint_and_stops(name, answer):
    before = set(threading.enumerate())
    with ThreadPoolExecutor(1) as pool:  # off the main thread, where no signal could help
        assert "for ever" in pool.submit(check, name, answer).result(60).text
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
        assert not thread.is_alive()


def test_slow_calls_share_one_limit(monkeypatch):
    monkeypatch.setattr(time_limit, "SECONDS_IN_ALL", 0.5)
    assert "out of time" in check("4.1", lambda n, k, m: time.sleep(0.1) or n + (n - 1) * (m * k + 1)).text


def test_exit_is_caught():
    assert "exit()" in check("1.1", lambda x: sys.exit()).text
    assert "exit()" in check("3.2", (sys.exit() for _ in "a")).text
