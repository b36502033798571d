"""Python's values as the command reads them."""
import datetime
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ._conditions import InvalidInputError

COLUMN_LISTS = {"time", "by", "covariate", "categorical"}

PERIODS = ("intervention", "change_window", "from_", "to", "exclude", "final", "placebo", "effect_over", "effect_at")

# Other periods go by their first day, which no calendar can misread.
LABELS = {"M": "%Y-%m", "Q-DEC": "%Y-Q%q", "A-DEC": "%Y", "Y-DEC": "%Y"}

# The package sets these itself.
RESERVED = {"format", "output", "report", "plot", "overview", "help", "version"}


def text(value: Any) -> str:
    """A cell, or one value of an option."""
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return ""
    if isinstance(value, pd.Period):
        return str(value.strftime(LABELS[value.freqstr])) if value.freqstr in LABELS else text(value.start_time)
    if type(value).__name__ == "datetime64":
        return text(pd.Timestamp(value))
    if isinstance(value, datetime.datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral) and float(value).is_integer():
        return str(int(float(value)))
    return str(value)


def table(data: Any, options: dict[str, Any]) -> bytes:
    """The content of a file, or a data frame as one. A dated or named index is the time unless that is named, and a series is the outcome."""
    if isinstance(data, (str, os.PathLike)):
        return Path(data).read_bytes()
    if isinstance(data, pd.Series):
        called = options.get("count") or options.get("measurement")
        data = data.to_frame(called or (data.name if data.name is not None else "the score" if options.get("range") is not None else "the proportion"))
        if not called:
            options["outcome"] = options.get("outcome") or data.columns[0]
        if data.index.names == [None]:
            data = data.rename_axis("time index")
    if not isinstance(data, pd.DataFrame):
        raise TypeError(f"data must be a pandas DataFrame or Series, or the path of a file, not {type(data).__name__}")
    columns = [(text(name), data.iloc[:, i]) for i, name in enumerate(data.columns)]
    for i, name in enumerate(data.index.names):
        level = data.index.get_level_values(i)
        dated = isinstance(level, (pd.DatetimeIndex, pd.PeriodIndex))
        is_time = options.get("time") is None and not options.get("wide") and not options.get("settings") \
            and (dated or (data.index.nlevels == 1 and name is not None))
        if (name is not None or dated) and name not in data.columns:
            columns.append(("time index" if name is None else text(name), level))
            options["time"] = columns[-1][0] if is_time else options.get("time")
    heed_types(dict(columns), options)
    # The command refuses an empty exposure beside events, and takes one that is marked as missing.
    cells = pd.DataFrame({i: [text(cell) or ("NA" if name == options.get("exposure") else "") for cell in column] for i, (name, column) in enumerate(columns)})
    return str(cells.to_csv(index=False, header=[name for name, _ in columns])).encode()


def heed_types(columns: Mapping[str, Any], options: dict[str, Any]) -> None:
    """What a column's type says, and its cells do not."""
    def types(option: str) -> dict[str, Any]:
        return {name: columns[name].dtype for name in map(text, several(options.get(option))) if name in columns}

    categories = [name for name, kind in types("covariate").items() if isinstance(kind, pd.CategoricalDtype)]
    if categories:
        options["categorical"] = list(dict.fromkeys([*several(options.get("categorical") or []), *categories]))
    if any(isinstance(kind, pd.PeriodDtype) and re.fullmatch(r"period\[[QAY]-(?!DEC).*", str(kind)) for kind in types("time").values()):
        for option in PERIODS:
            for when in (end for item in several(options.get(option)) for end in several(item) if end is not None):
                if not re.fullmatch(r"\d{4}-\d\d(-\d\d)?|\+\d+", text(when)):
                    raise InvalidInputError(f"The periods are fiscal, so `{option}` {when!r} could mean a fiscal or a calendar one. "
                                            "Give a Period of the data, or a date.", "ambiguous_period")


def several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def span(value: Any) -> str:
    """A period, or a pair that stands for all the periods from one to the other."""
    ends = several(value)
    if not 1 <= len(ends) <= 2:
        raise InvalidInputError(f"A range is a pair of its first and last value, not {value!r}.", "bad_usage")
    return "..".join(map(text, ends))


def excluded(value: Any) -> list[str]:
    items = list(value.itertuples(index=False)) if isinstance(value, pd.DataFrame) else several(value)
    if len(items) == 2 and not isinstance(value, (set, frozenset)) and not any(re.search(r"\.\.| to ", span(item)) or several(item) != [item] for item in items):
        if isinstance(value, tuple):
            return [span(value)]
        first, last = map(text, items)
        raise InvalidInputError(f"`exclude` could mean a range or two periods. For the range, give the tuple {(first, last)}; "
                                f"for just those two, the set {{{first!r}, {last!r}}}.", "bad_usage")
    return sorted(map(span, items)) if isinstance(value, (set, frozenset)) else list(map(span, items))


def values(name: str, value: Any) -> list[str]:
    if name == "exclude":
        return excluded(value)
    if name in ("change_window", "effect_over", "range"):
        return [span(value)]
    if isinstance(value, Mapping):
        if not all(several(wanted) for wanted in value.values()):
            raise InvalidInputError(f"`{name}` needs at least one value for each of its columns.", "bad_usage")
        return [f"{text(column)}={text(each)}" for column, wanted in value.items() for each in several(wanted)]
    items = [text(each) for each in several(value)]
    return [f"`{item}`" if name in COLUMN_LISTS and "," in item else item for item in items]


def flags(options: Mapping[str, Any]) -> list[str]:
    """None leaves an option out."""
    for name in RESERVED & options.keys():
        raise TypeError(f"{name} is no argument; see the result's methods")
    return [f"--{name.rstrip('_').replace('_', '-')}={each}" for name, value in options.items() if value is not None for each in values(name, value)]
