#!/usr/bin/env python3
"""Looks at real series after every period, with and without --final, and writes looks.csv beside this script.

Usage: validation/looks.py FOLDER

FOLDER holds the panels of real.py. A window has 12 to 36 periods before a pretended date and 24 from it on, which allow 22 looks.
"""
import csv
import io
import json
import random
import statistics
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

from pages import LAUNCHER, publish
from real import Panel

BEFORE, AFTER, EARLY = (12, 36), 24, 6
LOOKS = range(3, AFTER + 1)
DESIGNS = {"One series": (1, 150, ""), "Five controls": (6, 30, "--group unit --treated 0"), "Ten units pooled": (10, 30, "--pool unit")}
PLANTED = 60

# By periods since the date, the events and the cases. A window's first series is the treated one.
Series = dict[int, tuple[float, float]]
Window = list[Series]


def draw(panel: Panel, size: int, count: int) -> list[Window]:
    rng = random.Random(f"{panel.name} {size}")
    windows: list[Window] = []
    while len(windows) < count:
        before = rng.randint(BEFORE[0], min(BEFORE[1], len(panel.periods) - AFTER))
        start = rng.randint(0, len(panel.periods) - before - AFTER)
        periods = panel.periods[start:start + before + AFTER]
        units = [{i - before: unit[period] for i, period in enumerate(periods) if period in unit} for unit in panel.counts.values()]
        usable = [unit for unit in units if len(unit) >= 0.9 * len(periods) and len({k / m for k, m in unit.values()}) > 1]
        if len(usable) >= min(size, 6):
            windows.append(rng.sample(usable, min(size, len(usable))))
    return windows


def its(panel: Panel, windows: dict[str, Window], options: str) -> str:
    """Every window is moved to one date, on a calendar like the panel's."""
    def label(since: int) -> str:
        first = panel.periods[0]
        return str(2000 + since) if len(first) == 4 else f"{2000 + since // 12}-{since % 12 + 1:02}" if len(first) == 7 \
            else str(date(2000, 1, 2) + timedelta(weeks=since))

    rows = [f"{name},{unit},{label(since)},{k},{m}\n" for name, window in windows.items()
            for unit, series in enumerate(window) for since, (k, m) in series.items()]
    command = f"its - --time period --numerator events --denominator cases --by window --intervention {label(0)} " + options.format(label(AFTER - 1))
    print(f"{panel.name}: mzoib {command}", file=sys.stderr, flush=True)
    return subprocess.run([LAUNCHER, *command.split()], input="window,unit,period,events,cases\n" + "".join(rows),
                          text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True).stdout


def found(panel: Panel, windows: list[Window], design: str) -> list[float]:
    """The share of the windows with a finding: at one look, at any of them, at any under --final, and at an early one."""
    cut = {f"w{i} {look}": [{since: counts for since, counts in series.items() if since < look} for series in window]
           for i, window in enumerate(windows) for look in LOOKS}
    hits: list[set[str]] = [set(), set(), set(), set()]
    for row in csv.DictReader(io.StringIO(its(panel, cut, design + " --final {} --format csv"))):
        window, look = row["unit"].split()
        if row["status"] == "ok":
            plain, planned = float(row["p_any"]) < 0.05, float(row["p_any"]) < float(row["threshold"])
            for column, hit in zip(hits, (plain and int(look) == AFTER, plain, planned, planned and int(look) <= EARLY)):
                if hit:
                    column.add(window)
    return [100 * len(column) / len(windows) for column in hits]


def stepped(series: Series, size: float, rng: random.Random) -> Series:
    """A step toward one half, which turns the same share of the commoner outcome in each later period."""
    later = [counts for since, counts in series.items() if since >= 0]
    level = sum(k for k, _ in later) / sum(m for _, m in later)
    turned = min(1.0, size / max(level, 1 - level))
    return {since: (k if since < 0 else k + int(turned * (m - k) + rng.random()) if level < 0.5 else k - int(turned * k + rng.random()), m)
            for since, (k, m) in series.items()}


def planted(panel: Panel, times: int) -> list[Window]:
    """Each window gets a multiple of the step that its own report says it would probably have shown."""
    windows = {f"w{i}": window for i, window in enumerate(draw(panel, 1, PLANTED))}
    results = map(json.loads, its(panel, windows, "--format json").splitlines())
    rng = random.Random(panel.name)
    return [[stepped(windows[result["unit"]][0], times * result["detectableChange"], rng)] for result in results if result.get("detectableChange")]


def row(name: str, by_panel: list[list[float]], digits: int) -> tuple[str, ...]:
    return name, *(f"{statistics.mean(column):.{digits}f}" for column in zip(*by_panel))


def main(folder: Path) -> None:
    panels = [panel for panel in map(Panel, sorted(folder.glob("*.csv"))) if len(panel.periods) >= BEFORE[0] + AFTER]
    publish("looks", [
        ("Windows with a finding (%)", "One look, at the end", "22 looks", "22 looks with `--final`", f"The same, within {EARLY} periods"),
        *(row(f"{name}, untouched", [found(panel, draw(panel, size, count), options) for panel in panels], 1)
          for name, (size, count, options) in DESIGNS.items()),
        *(row(name, [found(panel, planted(panel, times), "") for panel in panels], 0)
          for name, times in (("A step of the detectable size", 1), ("A step twice as large", 2)))])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
