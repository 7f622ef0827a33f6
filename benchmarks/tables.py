"""Figures as Markdown."""

import math
import statistics
from collections.abc import Sequence

from measure import Cost, Outcome
from ours import Certified

CERTIFIED_HEADINGS = ["acsv", "Memory", "acsv-check", "Certificate"]


def number(value: float) -> str:
    """Three significant digits, with no exponent."""
    decimals = max(0, 2 - math.floor(math.log10(value))) if value > 0 else 0
    return f"{value:,.{decimals}f}"


def duration(seconds: float) -> str:
    return f"{number(seconds * 1000)} ms" if seconds < 1 else f"{number(seconds)} s"


def time(outcome: Outcome) -> str:
    return outcome if isinstance(outcome, str) else duration(outcome.seconds)


def memory(outcome: Outcome) -> str:
    return "" if isinstance(outcome, str) else f"{outcome.megabytes:,.0f} MB"


def size(count: float | None) -> str:
    if count is None:
        return ""
    return f"{number(count / 1e3)} kB" if count < 1e6 else f"{number(count / 1e6)} MB"


def ratio(a: Outcome, b: Outcome) -> str:
    if isinstance(a, Cost) and isinstance(b, Cost):
        return f"{number(a.seconds / b.seconds)}×"
    return ""


def certified(run: Certified) -> list[str]:
    return [time(run.solve), memory(run.solve), time(run.check), size(run.certificate_bytes)]


def spread(ratios: dict[str, float]) -> str:
    """The geometric mean of named ratios, and the extremes."""
    if not ratios:
        return "no case to compare"
    ordered = sorted((value, name) for name, value in ratios.items())
    least, most = (f"{number(value)}× ({name})" for value, name in (ordered[0], ordered[-1]))
    mean = number(statistics.geometric_mean(ratios.values()))
    return f"{mean}× in geometric mean over {len(ratios)} cases, from {least} to {most}"


def exponent(runs: Sequence[tuple[int, Outcome]]) -> str:
    """The least-squares slope of log time against log size."""
    points = [(math.log(n), math.log(cost.seconds)) for n, cost in runs if isinstance(cost, Cost)]
    if len(points) < 2:
        return "unknown"
    sizes, times = zip(*points, strict=True)
    return f"{statistics.linear_regression(sizes, times).slope:.1f}"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["---:"] * (len(headings) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, rule, *rows])
