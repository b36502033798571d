"""The three questions that can be asked."""
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, overload

import pandas as pd

from ._call import Call, Json
from ._results import Analysis, Backtest, Power, Units
from ._spelling import table

Data: TypeAlias = pd.DataFrame | pd.Series | str | os.PathLike[str]
Columns = str | Sequence[str]

# A label such as "2021-04", a number, a date, a Timestamp or a Period.
When = Any


def _call(command: tuple[str, ...], data: Any, options: dict[str, Any]) -> Call:
    content = b"" if data is None else table(data, options)
    return Call(command, options, content, isinstance(data, (pd.DataFrame, pd.Series)))


def _warn(call: Call, answer: Json) -> None:
    """A warning that many units share is given once."""
    call.warn(answer["notices"])
    by_code: dict[str, list[tuple[str, Json]]] = {}
    for unit in answer.get("units", []):
        for notice in [unit["error"]] if unit["error"] else unit["notices"]:
            by_code.setdefault(notice["code"], []).append((unit["unit"], notice))
    for (name, notice), *others in by_code.values():
        call.warn([notice], f"{name} (and {len(others)} more, which tidy() lists): " if others else f"{name}: ")


@overload
def its(
    data: Data, *, time: Columns | None = None, outcome: str | None = None, numerator: str | None = None, denominator: str | None = None,
    intervention: When = None, by: None = None, **options: Any,
) -> Analysis: ...


@overload
def its(
    data: Data, *, time: Columns | None = None, outcome: str | None = None, numerator: str | None = None, denominator: str | None = None,
    intervention: When = None, by: Columns, **options: Any,
) -> Units: ...


def its(
    data: Data, *, time: Columns | None = None, outcome: str | None = None, numerator: str | None = None, denominator: str | None = None,
    intervention: When = None, intervention_column: str | None = None, change_window: tuple[When, When] | str | None = None,
    count: str | None = None, exposure: str | None = None, measurement: str | None = None, range: tuple[float, float] | str | None = None,
    link: str | None = None, per: float | None = None, units: str | None = None,
    by: Columns | None = None, pool: str | None = None, weight: str | None = None, subgroup: str | None = None,
    group: str | None = None, treated: object = None,
    where: Mapping[str, object] | Columns | None = None, from_: When = None, to: When = None, exclude: When = None,
    covariate: Columns | None = None, scale: str | None = None, sum: bool | None = None, cadence: str | None = None,
    name: str | None = None, label: str | None = None, final: When = None, method: str | None = None, preset: str | None = None,
    level: float | None = None, seed: int | None = None, **options: Any,
) -> Analysis | Units:
    """Did the intervention change the outcome?

    A period may be a label such as "2021-04", a number, a date, a Timestamp or a Period. None leaves an argument out.

    Args:
        data: A data frame, a series, or the path of a CSV file or a workbook.
        time: The column of periods, or those of a year and its month, quarter or week. By default, a dated or named index.
        outcome: The column of proportions, or of scores on a `range`; with `sum`, of answers for each case.
        numerator: The column of events, in place of `outcome`.
        denominator: The column of cases.
        intervention: The first period after the change, or a list of several.
        intervention_column: A column that gives each unit its own date.
        change_window: The first and last period in which to search for the date.
        count: The column of numbers of events, in place of `outcome`. For a series, what to call it.
        exposure: That of their population or person-time. A period that lacks it is missing.
        measurement: The column of a continuous value, such as a mean wait. For a series, what to call it.
        range: The lowest and highest possible score, such as (1, 5).
        link: "log" or "identity", the scale of a measurement's model. By default log, if every value is positive.
        per: Print and plot rates for so many units of exposure, such as 1000.
        units: What the exposure or the measurement is in, such as "bed days" or "minutes".
        by: Analyse each unit of these columns on its own.
        pool: Give one answer for all the units of this column.
        weight: With `pool`, the column by whose mean each unit counts, such as a population or the cases.
        subgroup: Also give the effect for each value of this column, and test whether they differ.
        group: The column that tells the treated series from its controls.
        treated: Its value for the treated series.
        where: Use only these rows, as in {"ward": ["A", "B"]} or "ward!=C".
        from_: The first period to use.
        to: The last period to use.
        exclude: What to leave out: a period, a tuple (first, last) for a range, or a list or set of those.
        covariate: Columns to adjust for. A categorical one gets a term for each category.
        scale: What bare outcomes are: "proportion", "percent", "per-1000", "per-10000" or "per-100000".
        sum: Add up the rows that share a period. Measurements and scores are averaged.
        cadence: The length of a period, such as "week" or "month".
        name: What sentences call the intervention.
        label: What they call the outcome.
        final: The last period of a study that is looked at as its data arrive.
        method: "background", the default; "chain"; "least-squares"; or a plugin's.
        preset: "paper" runs the published procedure.
        level: The confidence level; 0.95 by default.
        seed: That of any bootstrap; 1 by default.
        **options: Any other option of `mzoib its`, with _ for -, such as phase_in=2 or settings="audit.json".

    Returns:
        An Analysis, or with `by` the Units.

    Raises:
        InvalidInputError: The data or an argument must be corrected.
        NotEstimableError: These data cannot answer the question.
        JavaError: Java is absent or too old.
    """
    call = _call(("its", "-"), data, dict(
        time=time, outcome=outcome, numerator=numerator, denominator=denominator, intervention=intervention, intervention_column=intervention_column,
        count=count, exposure=exposure, measurement=measurement, range=range, link=link, per=per, units=units,
        change_window=change_window, by=by, pool=pool, weight=weight, subgroup=subgroup,
        group=group, treated=treated, where=where, from_=from_, to=to, exclude=exclude,
        covariate=covariate, scale=scale, sum=sum, cadence=cadence, name=name, label=label, final=final, method=method, preset=preset,
        level=level, seed=seed, **options))
    answer, svg = call.answer_with_plot("--overview")
    _warn(call, answer)
    return Units(call, answer, svg) if "units" in answer else Analysis(call, answer, svg)


def backtest(
    data: Data, *, method: str | Sequence[str] | None = None, windows: int | None = None, before: int | None = None, after: int | None = None,
    direction: str | None = None, **options: Any,
) -> Backtest:
    """Can an analysis be trusted on data like these? Pretends interventions before the real one, and scores each method.

    Args:
        data: As for `its`.
        method: The methods to score; by default, all.
        windows: How many interventions to pretend; 200 by default.
        before: The periods before each pretended date. Give both this and `after`, or neither.
        after: The periods from it on.
        direction: Whether planted changes are a "rise" or a "fall"; by default, toward one half.
        **options: The arguments of `its`.
    """
    call = _call(("backtest", "-"), data, dict(method=method, windows=windows, before=before, after=after, direction=direction, **options))
    answer, svg = call.answer_with_plot()
    _warn(call, answer)
    return Backtest(call, answer, svg)


def power(
    effect: float | str | Iterable[float | str], *, baseline: float | None = None, patients: int | None = None, sd: float | None = None,
    autocorrelation: float | None = None, length: int | Iterable[int] | None = None, target: float | None = None, pilot: Data | None = None,
    series: int | None = None, seed: int | None = None, **options: Any,
) -> Power:
    """The power of a planned study with a step at its middle, or the length that it needs.

    Args:
        effect: The change to find, or several, in the outcome's own units: 0.1 for ten points of a proportion.
        baseline: The mean before the change. It is a proportion unless outcome_kind, range or at_risk says otherwise.
        patients: The cases in each period.
        sd: Or the standard deviation from period to period.
        autocorrelation: That of neighbouring periods.
        length: The periods in all, or several lengths; 24, 48 and 72 by default.
        target: Find the shortest length with this power, such as 0.8.
        pilot: Data from which to estimate what is not given. Name their columns as for `its`.
        series: The simulated series behind each figure; 500 by default.
        seed: That of the simulation; 1 by default.
        **options: Any other option of `mzoib power`, with _ for -, such as sites=10.
    """
    call = _call(("power",) if pilot is None else ("power", "--pilot=-"), pilot, dict(
        effect=effect, baseline=baseline, patients=patients, sd=sd, autocorrelation=autocorrelation, length=length, target=target,
        series=series, seed=seed, **options))
    answer = call.answer()
    _warn(call, answer)
    return Power(call, answer)
