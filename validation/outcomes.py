#!/usr/bin/env python3
"""Pretends interventions in real panels of counts and of measurements, and writes their table in docs/validation.md.

Usage: validation/outcomes.py COUNTS MEASUREMENTS

Each folder holds a CSV file for each panel, with the columns unit and period as for real.py. Counts have the columns events and exposure,
which may be empty, and measurements the column value.
"""
import sys
from pathlib import Path

import numpy as np

from pages import publish
from real import Panel, Window, cell, mzoib, power, scores, twice_the_noise

ANALYSES = {
    "Least squares, Newey–West errors": mzoib("--method least-squares"),
    "`--variance bootstrap-t`": mzoib("--variance bootstrap-t --replicates 199"),
    "**mzoib's default**": mzoib("")}


class Counts(Panel):
    outcome = "--count events --exposure cases"

    def read(self, row: dict[str, str]) -> tuple[float, float]:
        return int(row["events"]), int(row["exposure"] or 1)

    def with_step(self, window: Window, random: np.random.Generator) -> Window:
        """Takes events away at random."""
        size = twice_the_noise(np.log((window.events + 0.5) / window.cases))
        return window._replace(events=random.binomial(window.events, np.exp(-size * (window.times >= 0))))


class Measurements(Panel):
    outcome = "--measurement events"

    def read(self, row: dict[str, str]) -> tuple[float, float]:
        return float(row["value"]), 1

    def with_step(self, window: Window, random: np.random.Generator) -> Window:
        """Scales the values down. A thousandth of their mean gives a value of 0 a log."""
        size = twice_the_noise(np.log(window.events + 1e-3 * window.events.mean()))
        return window._replace(events=window.events * np.exp(-size * (window.times >= 0)))


def main(counts: Path, measurements: Path) -> None:
    table = []
    for kind, folder in (Counts, counts), (Measurements, measurements):
        panels = [kind(path) for path in sorted(folder.glob("*.csv"))]
        for name, analyse in ANALYSES.items():
            untouched, planted = ([analyse(panel, getattr(panel, windows)) for panel in panels] for windows in ("untouched", "planted"))
            alarms, coverage, error = np.array([scores(panel.untouched, own) for panel, own in zip(panels, untouched)]).T
            table.append((kind.__name__, name, cell(alarms.mean(), 1), cell(alarms.max(), 0), cell(coverage.mean(), 0),
                          cell(np.exp(np.log(error).mean()), 2), cell(power(sum(untouched, []), sum(planted, [])), 1)))
    publish("real-outcomes", [("Outcome", "Analysis", "False alarms", "Worst panel", "Coverage", "Error", "Steps found"), *table])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
