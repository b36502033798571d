"""Results on Matplotlib's axes, in the report's colours."""
from typing import Any

import pandas as pd

from ._call import Json
from ._notation import Notation, notation, titled

BLUE, VERMILION, GREY = "#0072B2", "#D55E00", "#666666"
MOST_NAMED = 40
TICKS = 7


def plain(text: str) -> str:
    """Matplotlib takes text between dollar signs for mathematics."""
    return text.replace("$", r"\$")


def axes(ax: Any, height: float = 4.5) -> Any:
    if ax is None:
        try:
            from matplotlib import pyplot
        except ImportError as absent:
            raise ImportError("plot() needs Matplotlib. Install it, or use report().") from absent
        ax = pyplot.subplots(figsize=(9, height), constrained_layout=True)[1]
        ax.spines[["top", "right"]].set_visible(False)
    return ax


def series(periods: pd.DataFrame, json: Json, ax: Any) -> Any:
    ax = axes(ax)
    labels = list(periods["at"])
    written = notation(json)
    shown = written.per * periods.drop(columns="at").astype(float)
    shown["fitted"] = shown["fitted"].where(shown["observed"].notna())
    changes = [labels.index(label) for label in json["changePoints"]]
    later = shown.iloc[changes[0]:]
    ax.fill_between(later.index, later["counterfactual_lower"], later["counterfactual_upper"], color=VERMILION, alpha=0.18, linewidth=0)
    ax.plot(shown["observed"], ".", color="#222222", label="Observed")
    for start, end in zip([0, *changes], [*changes, len(labels)]):
        ax.plot(shown["fitted"].iloc[start:end], color=BLUE, label=None if start else "Its course")
    ax.plot(later["counterfactual"], "--", color=VERMILION, label=f"Expected without the change, with {100 * json['settings']['level']:g}% range")
    unusual = [i for run in json["unusual"] for i in range(labels.index(run["from"]), labels.index(run["to"]) + 1)]
    if unusual:
        ax.plot(shown["observed"].iloc[unusual], "x", color="#222222", markersize=9, label="Unusual, set aside")
    for change in changes:
        ax.axvline(change - 0.5, color="#222222", linewidth=0.8)
    step = len(labels) // TICKS + 1
    ticks = range(changes[0] % step, len(labels), step)
    ax.set_xticks(ticks, [labels[i] for i in ticks])
    ax.set_ylabel(plain(titled(json["outcome"], written.level)))
    ax.legend(frameon=False, loc="upper center", bbox_to_anchor=(0.5, -0.08), ncol=4, fontsize="small")
    return ax


def forest(units: pd.DataFrame, written: Notation, ax: Any) -> Any:
    units = units[units["status"] == "ok"].sort_values("headline_difference", ascending=False).reset_index()
    ax = axes(ax, 1.5 + 0.2 * min(len(units), MOST_NAMED))
    for changed, colour, label in ((True, BLUE, "Changed"), (False, GREY, "The data cannot tell")):
        some = units[units["established"] == changed]
        ax.hlines(some.index, written.per * some["headline_difference_lower"], written.per * some["headline_difference_upper"], color=colour, linewidth=1)
        ax.plot(written.per * some["headline_difference"], some.index, "o", color=colour, markersize=4, label=label)
    named = units if len(units) <= MOST_NAMED else units.iloc[:0]
    ax.set_yticks(named.index, named["unit"].map(plain))
    ax.axvline(0, color="#222222", linewidth=0.8)
    ax.set_xlabel(plain(titled("Difference from what was expected", written.difference)))
    ax.legend(frameon=False, loc="lower center", bbox_to_anchor=(0.5, 1), ncol=2)
    return ax


def curves(points: dict[str, list[tuple[float, float]]], across: str, ax: Any) -> Any:
    ax = axes(ax)
    for name, curve in points.items():
        ax.plot([x for x, _ in curve], [100 * found for _, found in curve], "o-", label=plain(name))
    ax.set(xlabel=plain(across), ylabel="Found (%)", ylim=(0, 102))
    ax.legend(frameon=False)
    return ax
