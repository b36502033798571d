#!/usr/bin/env python3
"""Runs `mzoib backtest` on real panels, and writes the table of docs/validation.md and the CSV files beside this script.

Usage: validation/real.py FOLDER [methods|designs]

FOLDER holds a CSV file for each panel, with the columns unit, period (2019, 2019-Q2, 2019-04, or a week's date), events and cases, from a time in
which nothing was done to all units at once. The comparison with nlme needs Rscript, and is left out without it.
"""
import csv
import json
import math
import random
import shutil
import statistics
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from pages import LAUNCHER, ROOT, publish

COUNTS = "--numerator events --denominator cases"
HEADER = "False alarms", "Worst panel", "Coverage", "Error", "Step found", "Build found"
# Each run draws the same windows, since they depend on the seed and the data alone.
METHODS = {"Least squares, Newey–West errors": "--method least-squares", "`--preset paper`": "--preset paper",
           "`--variance bootstrap-t`": "--variance bootstrap-t", "`--background steady`": "--background steady", "**Default**": "--method background"}
SETS = 40


class Panel:
    def __init__(self, path):
        self.name, self.counts = path.stem, defaultdict(dict)
        for row in csv.DictReader(path.open()):
            self.counts[row["unit"]][row["period"]] = int(row["events"]), int(row["cases"])
        self.periods = sorted({period for unit in self.counts.values() for period in unit})

    def sets(self, size):
        """By name, some units that are analysed together. Those of larger sets are drawn from the fuller half."""
        if size == 1:
            return {name: [name] for name in self.counts}
        usual = statistics.median_low(map(len, self.counts.values()))
        names = sorted(name for name, unit in self.counts.items() if len(unit) >= 0.9 * usual)
        rng = random.Random(self.name)
        return {str(number): rng.sample(names, min(size, len(names))) for number in range(SETS)}

    def backtest(self, options, size=1, windows=200):
        """Its JSON. The column `last` dates every unit at the end, which makes a pool a staggered one."""
        rows = [f'"{key}",{index},{period},{k},{m},{k / m},{self.periods[-1]}\n' for key, names in self.sets(size).items()
                for index, name in enumerate(names) for period, (k, m) in self.counts[name].items()]
        command = f"backtest - --time period --by set --windows {windows} --replicates 99 --format json {options}"
        print(f"{self.name}: mzoib {command}", file=sys.stderr, flush=True)
        return json.loads(subprocess.run([LAUNCHER, *command.split()], input="set,unit,period,events,cases,share,last\n" + "".join(rows),
                                         text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True).stdout)

    def nlme(self, windows):
        """The figures that need no planting, in a backtest's own windows."""
        place = {period: index for index, period in enumerate(self.periods)}
        rows = [f"{number},{place[period] - place[window['at']]},{k},{m}\n" for number, window in enumerate(windows)
                for period, (k, m) in sorted(self.counts[window["unit"]].items()) if window["from"] <= period <= window["to"]]
        peer = subprocess.run(["Rscript", ROOT / "validation/peer.R"], input="window,t,events,cases\n" + "".join(rows), text=True,
                              stdout=subprocess.PIPE, check=True)
        p_values, errors, rules = zip(*(map(float, line.split()) for line in peer.stdout.splitlines()))
        return 100 * statistics.mean(p < 0.05 for p in p_values), math.nan, sum(errors) / sum(rules), math.nan, math.nan


def figures(backtest):
    """False alarms, coverage, the error's ratio, and the step and the build that are found."""
    score = backtest["methods"][0]
    percent = [100 * (math.inf if score[name]["estimate"] is None else score[name]["estimate"]) for name in ("falseAlarms", "coverage", "step", "build")]
    return *percent[:2], score["errorRatio"], *percent[2:]


def cell(figure, digits):
    return "" if math.isnan(figure) else "none" if math.isinf(figure) else f"{figure:.{digits}f}"


def summary(by_panel):
    alarms, coverage, error, step, build = zip(*by_panel)
    return (cell(statistics.mean(alarms), 1), cell(max(alarms), 0), cell(statistics.mean(coverage), 0), cell(statistics.geometric_mean(error), 2),
            cell(statistics.median(step), 1), cell(statistics.median(build), 1))


def methods(panels):
    runs = {name: [panel.backtest(f"{COUNTS} {options}") for panel in panels] for name, options in METHODS.items()}
    rows = [(name, list(map(figures, each))) for name, each in runs.items()]
    if shutil.which("Rscript"):
        rows.insert(2, ("R nlme, AR(1) by REML", [panel.nlme(run["windows"]) for panel, run in zip(panels, runs["**Default**"])]))
    publish("real-methods", [("Analysis", *HEADER), *((name, *summary(each)) for name, each in rows)])
    publish("real-panels", [("Analysis", "Panel", HEADER[0], *HEADER[2:]), *(
        (name.strip("*"), panel.name, *map(cell, found, (1, 1, 2, 1, 1))) for name, each in rows for panel, found in zip(panels, each))])


def designs(panels):
    controls = f"{COUNTS} --group unit --treated 0"
    each = (("Shares only", "--outcome share", 1), ("Date searched among 7", f"{COUNTS} --change-window {{}}..{{}}", 1),
            ("Five controls", controls, 6), ("Twenty controls", controls, 21), ("Ten units pooled", f"{COUNTS} --pool unit", 10),
            ("Ten units with their own dates", f"{COUNTS} --pool unit --intervention-column last", 10))
    publish("real-designs", [("Design", *HEADER), *((name, *summary(
        figures(panel.backtest("--method background " + options.format(panel.periods[-7], panel.periods[-1]), size, 100)) for panel in panels))
        for name, options, size in each)])


if __name__ == "__main__":
    tables = {"methods": methods, "designs": designs}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(tables):
        sys.exit(__doc__)
    for table in sys.argv[2:] or tables:
        tables[table]([Panel(path) for path in sorted(Path(sys.argv[1]).glob("*.csv"))])
