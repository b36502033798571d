#!/usr/bin/env python3
"""Draws the charts of docs/validation.md and docs/paper.md from the CSV files beside this script. It needs Matplotlib."""
import csv
import itertools
import statistics

import matplotlib.pyplot as plt

from pages import ROOT

NOMINAL = {"color": "black", "linewidth": 0.8, "linestyle": ":"}
# By strength of dependence, from strongly positive to strongly negative. They stay apart for the colour-blind.
COLOURS = "#b2182b", "#ef8a62", "#67a9cf", "#2166ac"


def read(name: str) -> list[dict[str, str]]:
    with (ROOT / "validation" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def distinct(rows: list[dict[str, str]], column: str) -> list[str]:
    return list(dict.fromkeys(row[column] for row in rows))


def save(name: str) -> None:
    plt.savefig(ROOT / "docs" / f"{name}.svg", metadata={"Date": None, "Creator": None})


def false_alarms() -> None:
    rows = read("real-panels")
    analyses = distinct(rows, "Analysis")[::-1]
    _, axes = plt.subplots(figsize=(8, 3.4), layout="constrained")
    for place, analysis in enumerate(analyses):
        rates = [float(row["False alarms"]) for row in rows if row["Analysis"] == analysis]
        axes.plot(rates, [place] * len(rates), "o", color=COLOURS[3], alpha=0.5, label=None if place else "One panel")
        axes.plot(statistics.mean(rates), place, "|", color=COLOURS[0], markersize=18, markeredgewidth=2, label=None if place else "Their mean")
    axes.axvline(5, label="5%", **NOMINAL)
    axes.set(yticks=range(len(analyses)), yticklabels=analyses, xlim=(0, 100), ylim=(-0.5, len(analyses) - 0.5), xlabel="False alarms, %")
    axes.legend(frameon=False, loc="lower right")
    save("false-alarms")


def paper_curves() -> None:
    rows = read("paper-curves")
    figure, grid = plt.subplots(2, 4, figsize=(11, 6), sharex=True, sharey=True, layout="constrained")
    columns = list(itertools.product(distinct(rows, "candidates"), ("Gaussian", "Frank")))
    for line, test in zip(grid, ("level", "trend")):
        line[0].set_ylabel(f"False alarms of a {test} change, %")
        for axes, (candidates, family) in zip(line, columns):
            axes.set_title(f"{family}, " + ("known date" if candidates == "1" else f"{candidates} dates searched"), fontsize=10)
            axes.axhline(5, **NOMINAL)
            chains = [chain for chain in distinct(rows, "chain") if chain.startswith(family)]
            for (chain, colour), (errors, style) in itertools.product(zip(chains, COLOURS), (("bootstrap", "-"), ("hac", "--"))):
                own = [row for row in rows if (row["chain"], row["candidates"], row["errors"]) == (chain, candidates, errors)]
                axes.plot([int(row["n"]) for row in own], [float(row[f"{test}_percent"]) for row in own], style, color=colour, linewidth=1,
                          label=chain.split()[1] if errors == "bootstrap" else None)
    for axes in grid[0]:
        axes.legend(title="Copula parameter", frameon=False, ncols=2)
    figure.supxlabel("Periods. Solid lines are the bootstrap, dashed ones HAC, and the dotted one is 5%.", fontsize=10)
    save("paper-curves")


if __name__ == "__main__":
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "mzoib", "axes.spines.top": False, "axes.spines.right": False})
    false_alarms()
    paper_curves()
