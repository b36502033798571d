# Runs after the Python code that this release's manual printed, and writes what a program could rely on to python.txt, a fact a line.
# The python.txt beside this file came from the release's own package. Later ones may only add lines.
import inspect
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import mzoib
import pandas as pd

facts: set[str] = set()


def note_arguments(name: str, function: Callable[..., Any]) -> None:
    for place, (argument, parameter) in enumerate(inspect.signature(function).parameters.items(), 1):
        facts.add(f"{name} takes {argument}")
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            facts.add(f"{name} takes {argument} in place {place}")
        if parameter.default is not parameter.empty:
            facts.add(f"{name} can do without {argument}")


def note_export(name: str, export: Any) -> None:
    if not inspect.isclass(export):
        return note_arguments(name, export)
    facts.update(f"{name} inherits {base.__name__}" for base in export.__mro__ if not base.__name__.startswith("_"))
    if issubclass(export, Exception):
        return note_arguments(name, export)
    for member, value in inspect.getmembers(export):
        if inspect.isfunction(value) and (member == "_repr_html_" or not member.startswith("_")):
            note_arguments(f"{name}.{member}", value)


def note_value(path: str, value: Any) -> None:
    """A column that holds no value yet may gain one, of any type."""
    facts.update(f"{path} is {kind.__name__}" for kind in type(value).__mro__ if kind.__module__ == "builtins" or kind.__name__ in ("DataFrame", "Axes"))
    if isinstance(value, pd.DataFrame):
        facts.update(f"{path} has {column}" for column in value)
        facts.update(f"{path} has {column} of {pd.api.types.infer_dtype(value[column])}" for column in value if value[column].notna().any())


def note_result(result: Any) -> None:
    name = type(result).__name__
    for member, value in inspect.getmembers(result):
        if not member.startswith("_") and not inspect.ismethod(value):
            note_value(f"{name}.{member}", value)
    facts.update(f"{name}.json has {field}" for field in result.json)
    facts.update(f"{name}.tidy() has {column} in place {place}" for place, column in enumerate(result.tidy(), 1))
    note_value(f"{name}.tidy()", result.tidy())
    note_value(f"{name}.plot()", result.plot())


def note_condition(name: str, call: Callable[[], object]) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error", mzoib.MzoibWarning)
        try:
            call()
        except (mzoib.MzoibError, mzoib.MzoibWarning) as raised:
            facts.add(f"{name} raises {type(raised).__name__}")
            facts.update(f"{name} has {field} {value!r}" for field, value in vars(raised).items() if value is not None)


def describe(belts: pd.DataFrame, result: mzoib.Analysis) -> None:
    def ask(data: pd.DataFrame = belts, **options: Any) -> object:
        return mzoib.its(data, outcome="proportion", intervention="1983-02", **options)

    for name in mzoib.__all__:
        note_export(name, getattr(mzoib, name))
    warnings.simplefilter("ignore", mzoib.MzoibWarning)
    ages = mzoib.its("meningococcal_germany_by_age.csv", time="month", numerator="serogroup_c", denominator="cases", intervention="2006-07", by="age_group")
    note_result(result)
    note_result(ages)
    note_result(mzoib.backtest(belts, outcome="proportion", method="least-squares", windows=10))
    note_result(mzoib.power(0.1, baseline=0.7, patients=100, length=24, target=0.5, max_length=30, series=20, method="least-squares"))
    note_value("Analysis.table('sides')", result.table("sides"))
    note_value("Analysis.summary()", result.summary())
    facts.add(f"Units.unit() gives {type(ages.unit('19+')).__name__}")
    facts.add(f"Analysis.report() writes {Path('belts.html').stat().st_size > 1000}")

    note_condition("a bad cell", lambda: ask(belts.assign(proportion=belts["proportion"].astype(str).mask(belts.index == belts.index[4], "3o"))))
    note_condition("an unknown argument", lambda: ask(phase_inn=2))
    note_condition("an unknown unit", lambda: ages.unit("none"))
    note_condition("too few periods", lambda: ask(to="1983-02"))
    note_condition("a warning", lambda: ask(method="least-squares"))
    os.environ["JAVA_OPTS"] = "-XX:+NoSuchOption"
    note_condition("a failed Java", ask)


describe(globals()["belts"], globals()["result"])
Path("python.txt").write_text("".join(f"{fact}\n" for fact in sorted(facts)))
