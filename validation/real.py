#!/usr/bin/env python3
"""Pretends interventions in real panels, and writes the tables that compare analyses in the README and docs/validation.md.

Usage: validation/real.py FOLDER

FOLDER holds a CSV file for each panel, with the columns unit, period (2019, 2019-Q2, 2019-04, or a date), events and cases, from a time in
which nothing was done to all units at once. It needs NumPy, and Rscript with nlme.
"""
import csv
import io
import itertools
import math
import subprocess
import sys
import zlib
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pages import LAUNCHER, ROOT, publish

WINDOWS = 150
ALPHA = 0.05


class Window(NamedTuple):
    """One unit's counts, by the number of periods since a pretended date."""
    times: np.ndarray
    events: np.ndarray
    cases: np.ndarray

    def sides(self) -> tuple[np.ndarray, np.ndarray]:
        shares = self.events / self.cases
        return shares[self.times < 0], shares[self.times >= 0]


def twice_the_noise(links: np.ndarray) -> float:
    """The size of a planted step, from the differences between neighbours on the scale of the link."""
    return min(1.5, math.sqrt(2) * float(np.diff(links).std()))


class Answer(NamedTuple):
    """What an analysis says of a window. It claims a change where p is below 0.05."""
    p: float
    average: float = math.nan
    covers_zero: float = math.nan


class Panel:
    """Shares of cases. A subclass reads another kind of outcome into the same two columns."""
    outcome = "--numerator events --denominator cases"

    def __init__(self, path: Path) -> None:
        self.name = path.stem
        self.counts: dict[str, dict[str, tuple[float, float]]] = defaultdict(dict)
        with path.open(encoding="utf-8") as file:
            for row in csv.DictReader(file):
                self.counts[row["unit"]][row["period"]] = self.read(row)
        self.periods = sorted({period for unit in self.counts.values() for period in unit})
        random = np.random.default_rng(zlib.crc32(self.name.encode()))
        units = list(self.counts.values())
        drawn = (self.window(units[random.integers(len(units))], random) for _ in range(100 * WINDOWS))
        self.untouched = list(itertools.islice(filter(None, drawn), WINDOWS))
        self.planted = [self.with_step(window, random) for window in self.untouched]

    def read(self, row: dict[str, str]) -> tuple[float, float]:
        return int(row["events"]), int(row["cases"])

    def with_step(self, window: Window, random: np.random.Generator) -> Window:
        """Lowers the log odds of the rarer outcome by twice the noise, by turning cases over at random."""
        common = window.events.sum() > window.cases.sum() / 2
        rare = window.cases - window.events if common else window.events
        size = twice_the_noise(np.log((rare + 0.5) / (window.cases - rare + 0.5)))
        share = rare.sum() / window.cases.sum()
        left = random.binomial(rare, np.where(window.times < 0, 1, 1 / (share + (1 - share) * math.exp(size))))
        return window._replace(events=window.cases - left if common else left)

    def window(self, unit: dict[str, tuple[float, float]], random: np.random.Generator) -> Window | None:
        """24 to 60 periods, with the date 40% to 75% of the way through. They must vary, and nine in ten must have a value."""
        length = int(random.integers(24, min(60, len(self.periods)) + 1))
        first = int(random.integers(len(self.periods) - length + 1))
        date = int(random.integers(2 * length // 5, 3 * length // 4 + 1))
        rows = [(i - date, *unit[period]) for i, period in enumerate(self.periods[first:first + length]) if unit.get(period, (0, 0))[1] > 0]
        return Window(*np.array(rows).T) if len(rows) >= 0.9 * length and len({k / m for _, k, m in rows}) > 1 else None

    def label(self, time: int) -> str:
        """A period of this panel's cadence, so far from a date that all windows share."""
        first, second = self.periods[:2]
        if "Q" in first:
            return f"{2000 + time // 4}-Q{time % 4 + 1}"
        if len(first) == 4:
            return str(2000 + time)
        start = np.datetime64(first)
        return str(start + time * (1 if len(first) == 7 else int((np.datetime64(second) - start).astype(int))))


Analysis = Callable[[Panel, list[Window]], list[Answer | None]]


def piped(command: list[str | Path], windows: list[Window], label: Callable[[int], str]) -> str:
    rows = (f"{i},{label(int(t))},{k},{m}\n" for i, window in enumerate(windows) for t, k, m in zip(*window))
    return subprocess.run(command, input="window,t,events,cases\n" + "".join(rows), text=True, capture_output=True, check=True).stdout


def mzoib(options: str) -> Analysis:
    def analyse(panel: Panel, windows: list[Window]) -> list[Answer | None]:
        command = f"its - --time t {panel.outcome} --by window --intervention {panel.label(0)} --format csv {options}"
        answers = {int(row["unit"]): Answer(float(row["p_any"]), float(row["average_difference"]),
                                            float(row["average_difference_lower"] or "-inf") <= 0 <= float(row["average_difference_upper"] or "inf"))
                   for row in csv.DictReader(io.StringIO(piped([LAUNCHER, *command.split()], windows, panel.label))) if row["p_any"]}
        return [answers.get(i) for i in range(len(windows))]
    return analyse


def nlme(_: Panel, windows: list[Window]) -> list[Answer | None]:
    lines = map(str.split, piped(["Rscript", ROOT / "validation/peer.R"], windows, str).splitlines())
    answers = {int(window): Answer(float(p), float(average)) for window, p, average in lines}
    return [answers.get(i) for i in range(len(windows))]


def control_chart(window: Window) -> Answer:
    """An XmR chart with limits from the earlier periods. It signals at a point beyond them, or at eight in a row on one side of the centre.

    Its p is 0.05 over the multiple of those limits, or of eight, that the later periods reach. So a stricter chart widens both together.
    """
    before, after = window.sides()
    distances = after - before.mean()
    limit = max(2.66 * np.abs(np.diff(before)).mean(), 1e-9)
    run = max((len(list(points)) for side, points in itertools.groupby(np.sign(distances)) if side), default=0)
    return Answer(ALPHA / max(np.abs(distances).max() / limit, run / 7.99, 1e-9))


ANALYSES: dict[str, Analysis] = {
    "XmR control chart": lambda _, windows: [control_chart(window) for window in windows],
    "Least squares, Newey–West errors": mzoib("--method least-squares"),
    "`--preset paper`": mzoib("--preset paper --replicates 99"),
    "R's nlme, AR(1)": nlme,
    "`--variance bootstrap-t`": mzoib("--variance bootstrap-t --replicates 199"),
    "`--background steady`": mzoib("--background steady"),
    "**mzoib's default**": mzoib("")}
IN_README = 0, 1, 2, 3, 6


def rule_of_thumb(window: Window) -> float:
    before, after = window.sides()
    return float(after.mean() - before[-12:].mean())


def scores(windows: list[Window], answers: list[Answer | None]) -> tuple[float, float, float]:
    """The false alarms, the coverage and the error of one panel's untouched windows, among those that were answered."""
    p, average, covered, rule = np.array([(*answer, rule_of_thumb(window)) for window, answer in zip(windows, answers) if answer]).T
    return 100 * np.mean(p < ALPHA), 100 * covered.mean(), np.abs(average).sum() / np.abs(rule).sum()


def power(untouched: list[Answer | None], planted: list[Answer | None]) -> float:
    """The percent of steps that are found at the threshold which 5% of the untouched windows pass. Ties there count in part."""
    null, stepped = (np.array([answer.p if answer else math.inf for answer in answers]) for answers in (untouched, planted))
    threshold = np.sort(null)[int(ALPHA * len(null))]
    part = (ALPHA - np.mean(null < threshold)) / np.mean(null == threshold)
    return float(100 * (np.mean(stepped < threshold) + part * np.mean(stepped == threshold)))


def cell(figure: float, digits: int) -> str:
    return "" if math.isnan(figure) else f"{figure:.{digits}f}"


def main(folder: Path) -> None:
    panels = [Panel(path) for path in sorted(folder.glob("*.csv"))]
    table, by_panel, headline = [], [], []
    for name, analyse in ANALYSES.items():
        print(name, file=sys.stderr, flush=True)
        answers = [analyse(panel, panel.untouched + panel.planted) for panel in panels]
        untouched, planted = ([each[:len(each) // 2] for each in answers], [each[len(each) // 2:] for each in answers])
        alarms, coverage, error = np.array([scores(panel.untouched, own) for panel, own in zip(panels, untouched)]).T
        found = power(sum(untouched, []), sum(planted, []))
        table.append((name, cell(alarms.mean(), 1), cell(alarms.max(), 0), cell(coverage.mean(), 0), cell(np.exp(np.log(error).mean()), 2), cell(found, 1)))
        by_panel += [(name.strip("*"), panel.name, cell(rate, 1)) for panel, rate in zip(panels, alarms)]
        headline.append((name, f"{alarms.mean():.0f}%", f"{found:.0f}%"))
    publish("real-methods", [("Analysis", "False alarms", "Worst panel", "Coverage", "Error", "Steps found"), *table])
    publish("real-panels", [("Analysis", "Panel", "False alarms"), *by_panel])
    publish("headline", [("Analysis", "False alarms", "Steps found, when held to 5% false alarms"), *(headline[i] for i in IN_README)])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
