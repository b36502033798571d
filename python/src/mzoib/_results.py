"""What the commands return. Figures are in the outcome's own units: proportions and not percentage points, and rates for one unit of exposure."""
import html
import os
import re
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from . import _plots
from ._call import Call, Json
from ._conditions import InvalidInputError
from ._notation import notation, titled
from ._spelling import several, text


def _frame(rows: list[Json]) -> pd.DataFrame:
    """Nested fields become columns in snake case, such as difference_lower."""
    frame = pd.json_normalize(rows, sep="_")
    return frame.rename(columns=lambda name: re.sub("(?<=[a-z])(?=[A-Z])", "_", name).lower().removesuffix("_estimate"))


class Summary(str):
    """Text that a prompt shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)


class _Result:
    """`json` holds every field of the command's JSON, and `finding` its opening sentences."""

    def __init__(self, call: Call, json: Json, svg: str = "") -> None:
        self._call, self._svg, self.json = call, svg, json
        self.finding: str = json["finding"]

    def tidy(self) -> pd.DataFrame:
        raise NotImplementedError

    def summary(self) -> Summary:
        """The command's whole text. It runs the analysis again, with the same result."""
        return Summary(self._call.output("--format=text"))

    def _opening(self) -> list[str]:
        first = self.json.get("headline", "")
        return [text for text in (first, self.finding[len(first):].strip()) if text] \
            + ["Warning: " + warning for warning in self.json["warnings"]]

    def __repr__(self) -> str:
        return "\n\n".join(textwrap.fill(text, 100) for text in self._opening())

    def _repr_html_(self) -> str:
        first, *rest = (f"<p>{html.escape(text)}</p>" for text in self._opening())
        plot = self._svg.replace("<svg ", '<svg style="max-width: 100%; height: auto" ', 1)
        return f'<div><div style="font-weight: {600 if "headline" in self.json else 400}">{first}</div>{plot}{"".join(rest)}</div>'


class _Reported(_Result):
    def report(self, path: str | os.PathLike[str]) -> Path:
        """Writes the report as one HTML file, and returns its path."""
        self._call.output("--format=json", f"--report={Path(path).absolute()}")
        return Path(path)


class Analysis(_Reported):
    """One series, a controlled one or a pool."""

    @property
    def established(self) -> bool:
        """Whether the finding claims a change."""
        return bool(self.json["verdict"]["established"])

    @property
    def p_value(self) -> float:
        """That of the test of any change."""
        return float(self.json["verdict"]["pValue"])

    @property
    def periods(self) -> pd.DataFrame:
        """Each period's observed, fitted and counterfactual value."""
        return _frame(self.json["periods"])

    @property
    def effects(self) -> pd.DataFrame:
        """Each later period's difference, ratio and running total."""
        return _frame(self.json["effects"])

    @property
    def coefficients(self) -> pd.DataFrame:
        """The regression's coefficients."""
        return _frame(self.json["coefficients"])

    def table(self, *path: str) -> pd.DataFrame:
        """Any list of the JSON, such as table("sides") or table("pooled", "units")."""
        rows: Any = self.json
        for name in path:
            rows = (rows or {name: []})[name]
        return _frame(rows or [])

    def tidy(self) -> pd.DataFrame:
        """The average effects, each with its interval."""
        average = self.json["averageEffect"]
        terms = {"difference": average["difference"], "ratio": average["ratio"], "events_gained": self.json["eventsGained"]}
        return _frame([{"term": term, **estimate} for term, estimate in terms.items() if estimate])

    def plot(self, ax: Any = None) -> Any:
        """Draws the series and what was expected, with Matplotlib. Returns the axes."""
        return _plots.series(self.periods, self.json, ax)


class Units(_Reported):
    """Many units, each analysed on its own."""

    def tidy(self) -> pd.DataFrame:
        """A row for each unit, with its p-values adjusted for their number. `established` allows for that."""
        return _frame([{name: value for name, value in row.items() if name not in ("key", "error", "notices")} for row in self.json["units"]])

    def unit(self, name: str | Sequence[Any]) -> Analysis:
        """One unit's whole analysis, by its name or by its value in each column of `by`. Its own finding does not allow for the number of units."""
        rows = [row for row in self.json["units"] if row["unit"] == str(name) or row["key"] == list(map(text, several(name)))]
        if not rows:
            raise InvalidInputError(f"There is no unit {name!r}. The first is {self.json['units'][0]['unit']!r}.", "unknown_value")
        if len(rows) > 1:
            raise InvalidInputError(f"Several units are called {name!r}. Give a value for each column of `by`, such as {rows[0]['key']}.", "bad_usage")
        columns = several(self.json["settings"]["by"])
        others = [condition for condition in self.json["settings"]["where"] if condition.partition("=")[0] not in columns]
        own = [f"{column}={value}" for column, value in zip(columns, rows[0]["key"])]
        call = replace(self._call, options={**self._call.options, "by": "", "where": others + own, "seed": rows[0]["seed"], "save_settings": None})
        return Analysis(call, *call.answer_with_plot())

    def plot(self, ax: Any = None) -> Any:
        """Draws each unit's average difference, with Matplotlib. Returns the axes."""
        return _plots.forest(self.tidy(), notation(self.json), ax)


class Backtest(_Reported):
    """How each method fares with pretended interventions."""

    def tidy(self) -> pd.DataFrame:
        """A row for each method."""
        return _frame(self.json["methods"]).drop(columns=["step_curve", "build_curve"])

    def plot(self, ax: Any = None) -> Any:
        """Draws how often a step of each size is found, with Matplotlib. Returns the axes."""
        written = notation(self.json)
        curves = {f"{each['method']}, with {each['falseAlarms']['estimate']:.0%} false alarms":
                  [(written.per * point["size"], point["found"]) for point in each["step"]["curve"]] for each in self.json["methods"] if each["answered"]}
        return _plots.curves(curves, titled("Size of the step", written.difference), ax)


class Power(_Result):
    """The power of a planned study."""

    def tidy(self) -> pd.DataFrame:
        """A row for each effect and length. Those with a `target` give the shortest length that reaches it."""
        return _frame(self.json["power"] + self.json["shortest"])

    def plot(self, ax: Any = None) -> Any:
        """Draws the power by length, with Matplotlib. Returns the axes."""
        rows = self.tidy().dropna(subset=["length"]).groupby("effect")
        written = notation(self.json)
        curves = {f"{written.per * effect:g} {written.difference}".strip(): sorted(zip(own["length"], own["power"])) for effect, own in rows}
        return _plots.curves(curves, "Periods in all", ax)

    def __repr__(self) -> str:
        return f"{self.tidy().dropna(axis=1, how='all').round(3).to_string(index=False)}\n\n{super().__repr__()}"

    def _repr_html_(self) -> str:
        return f"<div>{self.tidy().dropna(axis=1, how='all').round(3).to_html(index=False)}{super()._repr_html_()}</div>"
