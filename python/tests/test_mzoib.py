"""Tests of the installed package. With MZOIB set to the command, its numbers are compared too."""
import datetime
import json
import math
import os
import pickle
import subprocess
import warnings
from pathlib import Path

import matplotlib
import pandas as pd
import pytest

import mzoib

matplotlib.use("Agg")
COUNTS = dict(numerator="passed", denominator="audited")
MONTHLY = dict(time="month", intervention="2022-01", **COUNTS)


@pytest.fixture
def audit():
    """30% of 1,000 for two years, and then 45%."""
    return pd.DataFrame({
        "month": [f"{2020 + t // 12}-{t % 12 + 1:02}" for t in range(48)],
        "passed": [round(300 + 18 * math.sin(t * t) + 150 * (t >= 24)) for t in range(48)], "audited": 1000})


@pytest.fixture
def wards(audit):
    flat = audit.assign(passed=audit["passed"] - 150 * (audit.index >= 24))
    return pd.concat([audit.assign(ward="Süd's ward"), flat.assign(ward="B"), audit.head(3).assign(ward="C")])


def command(*arguments, data=None):
    if "MZOIB" not in os.environ:
        pytest.skip("MZOIB names no command")
    return subprocess.run([os.environ["MZOIB"], *arguments], input=None if data is None else data.to_csv(index=False), capture_output=True, text=True).stdout


def test_a_result_is_short_and_has_tables(audit):
    result = mzoib.its(audit, name="the checklist", **MONTHLY)
    assert result.established and result.p_value < 0.001
    assert repr(result).startswith("After the checklist in January 2022, passed as a share of audited rose")
    assert len(repr(result).splitlines()) < 12
    assert result.tidy().set_index("term").loc["difference", "estimate"] == pytest.approx(0.15, abs=0.01)
    assert list(result.periods["observed"]) == list(audit["passed"] / 1000)
    assert list(result.effects["at"]) == list(audit["month"][24:])
    assert list(result.table("sides")["observations"]) == [24, 24] and result.table("pooled", "units").empty
    assert "TECHNICAL APPENDIX" in result.summary()
    assert pickle.loads(pickle.dumps(result)).finding == result.finding


@pytest.mark.filterwarnings("ignore::mzoib.MzoibWarning")
def test_subgroups_and_weights(wards):
    two = wards[wards["ward"] != "C"]
    result = mzoib.its(two, subgroup="ward", **MONTHLY)
    assert list(result.table("subgroups", "groups")["difference"]) == pytest.approx([0, 0.15], abs=0.01)
    assert list(result.table("subgroups", "differences")["estimate"]) == pytest.approx([-0.15], abs=0.01)
    weighted = mzoib.its(two.assign(beds=[10 if ward == "B" else 30 for ward in two["ward"]]), pool="ward", weight="beds", **MONTHLY)
    assert weighted.json["averageEffect"]["difference"]["estimate"] == pytest.approx(0.75 * 0.15, abs=0.01)


def test_plot_report_and_notebook(audit, tmp_path):
    result = mzoib.its(audit, label="<b>uptake</b>", **MONTHLY)
    observed = result.plot().lines[0]
    assert list(observed.get_ydata()) == pytest.approx(list(audit["passed"] / 10))
    assert "Did &lt;b&gt;uptake&lt;/b&gt; change?" in result.report(tmp_path / "a report.html").read_text()
    shown = result._repr_html_()
    assert shown.index("rose and") < shown.index("<svg") < shown.index("It averaged") and "<b>" not in shown


def test_numbers_equal_the_command_lines(audit):
    expected = json.loads(command(*"its - --time month --numerator passed --denominator audited --intervention 2022-01 --preset paper".split(),
                                  "--seed=100000", "--replicates=99", "--format=json", data=audit))
    assert mzoib.its(audit, preset="paper", seed=1e5, replicates=99, **MONTHLY).json == expected


@pytest.mark.parametrize("index, when, label", [
    (pd.date_range("2020-01-01", periods=48, freq="MS"), datetime.date(2022, 1, 1), "2022-01"),
    (pd.date_range("2020-01-01", periods=48, freq="MS", tz="Europe/Berlin", name="when"), pd.Timestamp("2022-01-01"), "2022-01"),
    (pd.period_range("2020-01", periods=48, freq="M"), pd.Period("2022-01"), "2022-01"),
    (pd.period_range("2020-01-06", periods=48, freq="W"), pd.Period("2020-06-24", "W"), "2020-06-22"),
    (pd.period_range("2010Q1", periods=48, freq="Q"), pd.Period("2016Q1"), "2016-Q1"),
    (pd.period_range("2011Q1", periods=48, freq="Q-MAR"), pd.Period("2017Q1", "Q-MAR"), "2016-Q2"),
])
@pytest.mark.filterwarnings("ignore::mzoib.MzoibWarning")
def test_an_index_is_the_time(audit, index, when, label):
    result = mzoib.its(audit.drop(columns="month").set_axis(index), intervention=when, pool=None, **COUNTS)
    assert result.json["changePoint"] == label
    assert [side["observations"] for side in result.json["sides"]] == [24, 24]


def test_a_series_with_gaps(audit):
    shares = pd.Series((audit["passed"] / 1000).to_numpy(), pd.period_range("2020-01", periods=48, freq="M"), dtype=object)
    shares.iloc[[3, 7]] = [None, pd.NA]
    assert [each["at"] for each in mzoib.its(shares, intervention="2022-01").json["missing"]] == ["2020-04", "2020-08"]


@pytest.mark.parametrize("options, observations", [
    (dict(exclude=("2020-03", "2020-08")), 42), (dict(exclude={"2020-03", "2020-08"}), 46), (dict(exclude=[("2020-03", "2020-08"), "2021-01"]), 41),
    (dict(from_="2020-07", to=None, sum=False), 42), (dict(change_window=("2021-12", "2022-02")), 48),
])
def test_ranges(audit, options, observations):
    assert mzoib.its(audit, **MONTHLY, **options).json["observations"] == observations


def test_a_list_of_two_periods_is_not_guessed_at(audit):
    with pytest.raises(mzoib.InvalidInputError, match=r"the tuple \('2020-03', '2020-08'\)"):
        mzoib.its(audit, exclude=["2020-03", "2020-08"], **MONTHLY)


def test_a_fiscal_period_is_not_guessed_at(audit):
    with pytest.raises(mzoib.InvalidInputError, match="could mean a fiscal or a calendar one"):
        mzoib.its(audit.set_axis(pd.period_range("2011Q1", periods=48, freq="Q-MAR")), intervention="2017Q1", **COUNTS)


def test_categories_are_no_numbers_and_dollars_no_mathematics(audit):
    result = mzoib.its(audit.assign(rota=pd.Categorical([1, 2, 10] * 16)), covariate="rota", label="$a_$", **MONTHLY)
    assert result.coefficients["term"].str.startswith("rota[").sum() == 2
    result.plot().figure.canvas.draw()


def test_an_undated_series_counts_from_its_index(audit):
    assert mzoib.its(audit["passed"] / 1000, intervention=24).json["sides"][0]["observations"] == 24


@pytest.mark.parametrize("options, words", [
    (dict(MONTHLY, where={"month": []}), "needs at least one value"), (dict(MONTHLY, numerator=["a", "b"]), "`numerator` takes one value"),
    ({}, "time='month', numerator='passed', denominator='audited'"),
])
def test_mistakes_are_named_in_pythons_terms(audit, options, words):
    with pytest.raises(mzoib.InvalidInputError, match=words):
        mzoib.its(audit, **options)


def test_units_are_one_table(wards):
    with pytest.warns(mzoib.MzoibWarning, match="^C: "):
        units = mzoib.its(wards, by="ward", **MONTHLY)
    table = units.tidy().set_index("unit")
    assert table["established"].to_dict() == {"B": False, "C": False, "Süd's ward": True}
    assert table.loc["Süd's ward", "p_any_adjusted"] == pytest.approx(2 * table.loc["Süd's ward", "p_any"], rel=1e-9, abs=0)
    assert units.unit("Süd's ward").p_value == table.loc["Süd's ward", "p_any"]
    assert [label.get_text() for label in units.plot().get_yticklabels()] == ["Süd's ward", "B"]
    assert mzoib.its(wards, where={"ward": "B"}, **MONTHLY).p_value == table.loc["B", "p_any"]


def test_conditions_carry_their_codes(audit, wards):
    with pytest.raises(ValueError, match="row 5, column 'passed'") as refusal:
        mzoib.its(audit.assign(passed=audit["passed"].astype(str).mask(audit.index == 4, "3o")), **MONTHLY)
    assert (refusal.value.code, refusal.value.row, refusal.value.column) == ("not_a_number", 5, "passed")
    with pytest.raises(mzoib.NotEstimableError):
        mzoib.its(wards, by="ward", to="2022-01", **MONTHLY)
    with pytest.raises(mzoib.InvalidInputError, match="Did you mean `phase_in`"):
        mzoib.its(audit, phase_inn=2, **MONTHLY)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        mzoib.its(audit, method="least-squares", **MONTHLY)
    assert (caught[0].message.code, caught[0].filename) == ("many_false_alarms", __file__)
    assert str(caught[0].message).endswith("leave out `method`.")


def test_the_users_own_words_are_never_taken_for_rows_options_or_files(audit: pd.DataFrame, wards: pd.DataFrame, tmp_path: Path) -> None:
    name = "row 5 --by standard input"
    result = mzoib.its(audit, name=name, **MONTHLY)
    assert all(f"After {name}" in shown for shown in (result.finding, repr(result), result.summary()))
    assert mzoib.its(audit, name="--by", **MONTHLY).finding.startswith("After --by in")

    audit[name] = (audit["passed"] / 1000).astype(str).mask(audit.index == 6, "3o")
    with pytest.raises(mzoib.InvalidInputError, match=f"^the data, row 7, column '{name}'") as refusal:
        mzoib.its(audit, time="month", outcome=name, intervention="2022-01")
    assert (refusal.value.row, refusal.value.column) == (7, name)
    assert [(part["kind"], part["text"]) for part in refusal.value.parts if part["kind"] != "text"] == [("file", "standard input"), ("row", "8")]
    audit.to_csv(tmp_path / "audit.csv", index=False)
    with pytest.raises(mzoib.InvalidInputError, match="^the data, row 8, "):
        mzoib.its(tmp_path / "audit.csv", time="month", outcome=name, intervention="2022-01")

    with pytest.raises(mzoib.InvalidInputError, match="no row has '--by'") as refusal:
        mzoib.its(wards, where={"ward": "--by"}, **MONTHLY)
    assert refusal.value.setting == "where"


def test_a_unit_is_found_by_its_key_whatever_its_name_holds(audit: pd.DataFrame, wards: pd.DataFrame) -> None:
    flat = wards[wards["ward"] == "B"]
    sites = pd.concat([audit.assign(site="a / b", ward="c"), flat.assign(site="a", ward="b / c"), audit.assign(site="x / y", ward="--by")])
    units = mzoib.its(sites, by=["site", "ward"], **MONTHLY)
    assert units.unit("x / y / --by").json["settings"]["where"] == ["site=x / y", "ward=--by"]
    assert units.unit(("a / b", "c")).established and not units.unit(("a", "b / c")).established
    with pytest.raises(mzoib.InvalidInputError, match="Several units"):
        units.unit("a / b / c")


def test_without_java_it_says_what_to_install(audit, monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(mzoib.JavaError, match="not found in JAVA_HOME.*Install Java 17"):
        mzoib.its(audit, **MONTHLY)
    old = tmp_path / "bin/java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2; [ \"$1\" = -version ]")
    old.chmod(0o755)
    with pytest.raises(mzoib.JavaError, match="too old: it is version 1.8.0_402"):
        mzoib.its(audit, **MONTHLY)


def test_power():
    planned = mzoib.power(0.1, baseline=0.7, patients=100, autocorrelation=0.2, length=[16, 40], series=30)
    assert list(planned.plot().lines[0].get_xdata()) == [16, 40]
    expected = json.loads(command(*"power --effect 0.1 --baseline 0.7 --patients 100 --autocorrelation 0.2 --length 16,40 --series 30 --format json".split()))
    assert list(planned.tidy()["power"]) == [each["power"] for each in expected["power"]]


def test_backtest(wards):
    with pytest.warns(mzoib.MzoibWarning):
        tested = mzoib.backtest(wards, time="month", by="ward", method="least-squares", windows=10, before=6, after=6, **COUNTS)
    assert tested.plot().get_legend().get_texts()[0].get_text() == f"least-squares, with {100 * tested.tidy()['false_alarms'][0]:.0f}% false alarms"
    expected = json.loads(command(*"backtest - --time month --numerator passed --denominator audited --by ward --method least-squares".split(),
                                  *"--windows 10 --before 6 --after 6 --format json".split(), data=wards))
    assert tested.tidy()["false_alarms"][0] == expected["methods"][0]["falseAlarms"]["estimate"]


@pytest.mark.parametrize("kind, factor, label", [
    (dict(count="passed"), 1, "passed"),
    (dict(count="passed", exposure="audited", per=100, units="bed days"), 0.1, "passed (per 100 bed days)"),
    (dict(measurement="passed", link="identity", units="minutes"), 1, "passed (minutes)"),
    (dict(outcome="passed", range=(-0.5, 600)), 1, "passed")])
def test_other_outcomes_are_plotted_in_their_own_units(audit: pd.DataFrame, kind: dict[str, object], factor: float, label: str) -> None:
    ax = mzoib.its(audit, time="month", intervention="2022-01", **kind).plot()
    assert list(ax.lines[0].get_ydata()) == pytest.approx(list(factor * audit["passed"]))
    assert ax.get_ylabel() == label


def test_units_of_counts_are_plotted_as_events(wards: pd.DataFrame) -> None:
    with pytest.warns(mzoib.MzoibWarning):
        ax = mzoib.its(wards, time="month", count="passed", intervention="2022-01", by="ward").plot()
    assert list(ax.lines[0].get_xdata()) == pytest.approx([150], abs=10)
    assert ax.get_xlabel() == "Difference from what was expected"


def test_a_series_may_hold_counts_and_an_exposure_may_be_missing(audit: pd.DataFrame) -> None:
    assert mzoib.its(audit.set_index("month")["passed"], count="falls", intervention="2022-01").json["outcomeKind"] == "count"
    lacking = audit.assign(audited=audit["audited"].where(audit.index != 3))
    observed = mzoib.its(lacking, time="month", count="passed", exposure="audited", intervention="2022-01").periods["observed"]
    assert list(observed.index[observed.isna()]) == [3]
