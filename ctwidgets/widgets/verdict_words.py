"""A verdict as a page says it: the answer first, and the method only for those who ask."""

from ctwidgets.analysis.problem import Problem
from ctwidgets.analysis.report import Report
from ctwidgets.analysis.verdict import Verdict, format_start_count
from ctwidgets.networks.network import AutomataNetwork


def describe_report(problem: Problem, net: AutomataNetwork, report: Report) -> str:
    words = problem.words(net.k)
    if report.verdict:
        return f"Yes: it {words.claim}. Each of the {format_start_count(net)} starts ends as it should."
    failure = report.verdict.reason.rpartition(" Found ")[0]
    instead = "".join(f" It does {other.words(net.k).goal}, though." for other in report.solves_instead)
    return f"No, it does not {words.goal}: {failure}{instead}"


def describe_method(net: AutomataNetwork, verdict: Verdict) -> str:
    if verdict.method == "algebra":
        return (
            "This is a proof, and not a sample. The rule only adds, so each 1 in a start spreads as "
            "it would alone. "
            f"That leaves just {net.n:,} runs to check, one for a single 1 at each automaton. They "
            "were checked all at "
            "once, by algebra on the matrix of the rule."
        )
    if verdict.method == "search":
        return "A few starts were run to their end, and this one went wrong. One is enough for a “no”."
    if verdict.method == "theorem":
        theorem = verdict.reason.rpartition(" by ")[2].partition(",")[0]
        return (
            f"The graph was checked to be a clique tree, and the paper’s {theorem} covers every clique tree."
        )
    return (
        f"By trying every start: the next step of all {format_start_count(net)} configurations was computed."
    )
