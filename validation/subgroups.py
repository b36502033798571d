#!/usr/bin/env python3
"""Splits the units of real panels into subgroups at random, and writes how often the test of a difference rejects in docs/validation.md.

Usage: validation/subgroups.py FOLDER

FOLDER holds the panels, as for real.py.
"""
import json
import math
import subprocess
import sys
import zlib
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pages import LAUNCHER, publish
from real import Panel, Window, cell, twice_the_noise

SPLITS = 40
MOST_UNITS = 20


class Design(NamedTuple):
    """A pool has a row for each unit. Otherwise each subgroup is one series, the sum of its units."""
    groups: int
    pooled: bool
    staggered: bool = False


DESIGNS = {
    "Two series": Design(2, pooled=False),
    "Two pools": Design(2, pooled=True),
    "Four pools": Design(4, pooled=True),
    "Two staggered pools": Design(2, pooled=True, staggered=True)}


def units_of(panel: Panel, design: Design, random: np.random.Generator) -> list[Window]:
    """Units that vary, and have a value in each of 24 to 60 periods; none if there are too few to give each subgroup two."""
    length = int(random.integers(24, min(60, len(panel.periods)) + 1))
    first = int(random.integers(len(panel.periods) - length + 1))
    times = np.arange(length) - random.integers(2 * length // 5, 3 * length // 4 + 1)
    rows = [np.array([unit.get(period, (0, 0)) for period in panel.periods[first:first + length]]).T for unit in panel.counts.values()]
    whole = [Window(times, events, cases) for events, cases in rows if cases.min() > 0 and np.ptp(events / cases) > 0]
    return [whole[i] for i in random.permutation(len(whole))[:MOST_UNITS]] if len(whole) >= 2 * design.groups else []


def summed(units: list[Window]) -> Window:
    return Window(units[0].times, np.sum([unit.events for unit in units], 0), np.sum([unit.cases for unit in units], 0))


def split(units: list[Window], design: Design, everywhere: bool, random: np.random.Generator) -> list[tuple[int, int, Window]]:
    """Each series' subgroup, date and counts. All get the same step in log odds, of twice the median series' noise, or only the first subgroup does."""
    if not design.pooled:
        units = [summed(units[group::design.groups]) for group in range(design.groups)]
    total = summed(units)
    common = total.events.sum() > total.cases.sum() / 2
    size = float(np.median([twice_the_noise(np.log((unit.events + 0.5) / (unit.cases - unit.events + 0.5))) for unit in units]))
    series = []
    for i, unit in enumerate(units):
        date = int(random.integers(-4, 5)) if design.staggered else 0
        rare = unit.cases - unit.events if common else unit.events
        share = rare / unit.cases
        stepped = (unit.times >= date) & (everywhere or i % design.groups == 0)
        left = random.binomial(rare, np.where(stepped, np.minimum(1, 1 / (share.mean() + (1 - share.mean()) * math.exp(size))), 1))
        series.append((i % design.groups, date, unit._replace(events=unit.cases - left if common else left)))
    return series


def rejections(panel: Panel, design: Design, everywhere: bool) -> float:
    """The percent of a panel's splits in which the subgroups are said to differ, among those in which they could be compared."""
    random = np.random.default_rng(zlib.crc32(panel.name.encode()))
    drawn = [units for units in (units_of(panel, design, random) for _ in range(5 * SPLITS)) if units][:SPLITS]
    rows = [f"{window},u{i},g{group},{panel.label(date)},{panel.label(int(t))},{k},{m}\n"
            for window, units in enumerate(drawn) for i, (group, date, unit) in enumerate(split(units, design, everywhere, random))
            for t, k, m in zip(*unit)]
    dates = "--intervention-column date" if design.staggered else f"--intervention {panel.label(0)}"
    command = f"its - --time t {panel.outcome} --by window --subgroup group {dates} --format json {'--pool unit' if design.pooled else ''}"
    lines = subprocess.run([LAUNCHER, *command.split()], input="window,unit,group,date,t,events,cases\n" + "".join(rows),
                           text=True, capture_output=True, check=True).stdout.splitlines() if rows else []
    tests = [answer["subgroups"]["test"] for answer in map(json.loads, lines) if answer["status"] == "ok"]
    made = [test["established"] for test in tests if test["pValue"] is not None]
    return 100 * float(np.mean(made)) if made else math.nan


def main(folder: Path) -> None:
    panels = [Panel(path) for path in sorted(folder.glob("*.csv"))]
    table = []
    for name, design in DESIGNS.items():
        same, one = (np.array([rejections(panel, design, everywhere) for panel in panels]) for everywhere in (True, False))
        table.append((name, str(np.isfinite(same).sum()), cell(np.nanmean(same), 1), cell(np.nanmax(same), 0), cell(np.nanmean(one), 1)))
        print(table[-1], file=sys.stderr, flush=True)
    publish("real-subgroups", [("Subgroups", "Panels", "The same step in all", "Worst panel", "A step in one"), *table])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
