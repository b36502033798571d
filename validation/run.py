#!/usr/bin/env python3
"""Runs the simulation studies behind one table of the docs, and writes the table into its page.

Usage: validation/run.py TABLE...      (with no name, it lists the tables)

Results are kept in target/validation, where an interrupted run resumes; delete that folder to measure afresh.
MZOIB names another launcher. printed.csv holds the figures of the paper's four result tables as printed.
"""
import csv
import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CHANGES = ("level_change", "trend_change")
NO_CHANGE = "--setting paper --level-change 0 --trend-change 0"
PUBLISHED = "--preset paper --variance bootstrap,hac"
CHAINS = {"gaussian": "0.5,0.2,-0.2,-0.5", "frank": "3.3,1.17,-1.17,-3.3"}


class Study:
    """The rows that one `mzoib study` command writes."""

    def __init__(self, options):
        output = ROOT / "target/validation" / (hashlib.sha256(options.encode()).hexdigest()[:12] + ".csv")
        output.parent.mkdir(parents=True, exist_ok=True)
        print("mzoib study", options, file=sys.stderr, flush=True)
        launcher = os.environ.get("MZOIB", ROOT / "mzoib")
        subprocess.run([launcher, "study", *options.split(), "--output", output], check=True)
        self.rows = list(csv.DictReader(output.open()))

    def row(self, quantity="level_change", **settings):
        wanted = {"quantity": quantity, **settings}
        (found,) = (row for row in self.rows if all(row[name] == str(value) for name, value in wanted.items()))
        return found

    def percents(self, figure, quantities=CHANGES, **settings):
        return " / ".join(f"{100 * float(self.row(each, **settings)[figure]):.1f}" for each in quantities)


def beside(options, figure):
    """The default's figure, then the paper's bootstrap's and HAC's."""
    default, published = Study(options), Study(f"{options} {PUBLISHED}")
    return default, [default.percents(figure)] + [published.percents(figure, variance=v) for v in ("bootstrap", "hac")]


def false_alarms():
    yield "Data", "Target", "Default", "`--preset paper`", "HAC", "Default, joint test", "Linked margin", "Not estimable"
    cells = [(f"n = {n}, ρ = {rho}", "3–7", f"--length {n} --rho {rho} --series 2000")
             for n in (24, 60, 120) for rho in (-0.5, 0, 0.5)]
    cells += [("n = 60, ρ = 0.8", "≤ 8", "--rho 0.8 --series 2000")]
    cells += [(f"n = 60, {name.title()} τ = 1/3", "3–7.5", f"--true-copula {name} --tau 0.33333 --series 2000")
              for name in ("frank", "clayton")]
    cells += [(f"n = 60, ρ = 0.5, {k} candidates", "3–7.5", f"--rho 0.5 --candidates {k} --series 1000") for k in (5, 13)]
    for name, target, options in cells:
        default, figures = beside(f"{NO_CHANGE} {options}", "rejection_rate")
        yield name, target, *figures, default.percents("rejection_rate", ["any"]), \
            default.percents("linked_share", CHANGES[:1]), default.row()["failures"]


def coverage():
    yield "Candidates", "Default", "`--preset paper`", "HAC", "Default, average effect", "Change point found"
    for k, series in ((1, 2000), (5, 1000), (13, 1000)):
        options = f"--setting paper --rho 0.5 --candidates {k} --series {series}"
        default, figures = beside(options, "coverage")
        yield k, *figures, default.percents("coverage", ["average_difference"]), default.percents("change_point_found", CHANGES[:1])


def power():
    yield "Candidates", "Replicates", "Series", "Default", "`--preset paper` at a true 5%", "`--preset paper` as it is"
    for k, replicates, series in ((1, 999, 4000), (1, 199, 2000), (5, 199, 1000), (13, 199, 1000)):
        options = f"--setting paper --rho 0.5 --candidates {k} --series {series}" + (" --replicates 999" if replicates == 999 else "")
        published = Study(f"{options} --preset paper --corrected-power")
        yield k, replicates, series, Study(options).percents("rejection_rate"), \
            published.percents("corrected_power"), published.percents("rejection_rate")


def ceilings():
    yield "Data", "True", "Analysis", "Level bias, %", "Coverage", "Linked margin, %", "Not estimable"
    for name, patients, baseline, change in (("m = 15, 55% → 93%", "15", 0.55, 2.4), ("m = 20, 15% → 4%", "20", 0.15, -1.4),
                                             ("m = 10, 20% → 90%", "10", 0.2, 3.6), ("m = 3 → 60, 55% → 93%", "3..60", 0.55, 2.4)):
        options = f"--patients {patients} --baseline {baseline} --level-change {change} --rho 0.3 --series 2000"
        for label, method in (("Default", ""), ("Default, shares only", "--hide-denominators"),
                              ("`--preset paper`", "--preset paper"), ("HAC", "--preset paper --variance hac")):
            study = Study(f"{options} {method}".strip())
            bias = f"{100 * float(study.row()['bias']) / change:+.1f}"
            yield *((name, change) if not method else ("", "")), label, bias, study.percents("coverage"), \
                study.percents("linked_share", CHANGES[:1]), study.row()["failures"]


def designs():
    yield "Design", "Level / trend change", "Second level / trend change", "Average effect in points", "Not estimable"
    base = "--baseline 0.6 --trend 0.005 --level-change 0.4 --precision 30 --rho 0.4 --series 1000"
    for name, options in (
            ("One intervention", "--trend-change 0.01"),
            ("Season of amplitude 0.4", "--trend-change 0.01 --season-amplitude 0.4"),
            ("Two interventions, at 25 and 49 of 72", "--trend-change 0.01 --length 72 --change-point 25 --second-change 49:-0.5:-0.02"),
            ("Plateau after 12, known", "--trend-change 0.06 --true-plateau 12"),
            ("Plateau after 12, searched", "--trend-change 0.06 --true-plateau 12 --plateau auto"),
            ("One control, shocks correlated 0.6", "--trend-change 0.01 --controls 1 --shared-shocks 0.6 --common-change 0.3"),
            ("Three controls, shocks correlated 0.6", "--trend-change 0.01 --controls 3 --shared-shocks 0.6 --common-change 0.3")):
        study = Study(f"{base} {options}")
        second = study.percents("coverage", [each + "_2" for each in CHANGES]) if "second" in options else ""
        yield name, study.percents("coverage"), second, study.percents("coverage", ["average_difference"]), study.row()["failures"]


def paper_tables():
    yield "Table", "Chain", "n", "Change", "Bias", "Empirical SD", "Mean error, bootstrap", "Coverage", "Power", \
        "Mean error, HAC", "Coverage", "Power"
    printed = {(row["table"], row["parameter"], row["length"], row["quantity"], row["method"]): row
               for row in csv.DictReader((ROOT / "validation/printed.csv").open())}
    for table, family, k in (("1", "gaussian", 1), ("2", "frank", 1), ("3", "gaussian", 5), ("4", "frank", 5)):
        study = Study(f"--setting paper --true-copula {family} --parameter {CHAINS[family]} --length 60,120,180 "
                      f"--candidates {k} {PUBLISHED} --series 2000 --replicates 99")
        for parameter, n, quantity in ((p, n, q) for p in CHAINS[family].split(",") for n in ("60", "120", "180") for q in CHANGES):
            def both(method, ours, theirs, digits):
                row = study.row(quantity, parameter=parameter, length=n, variance=method)
                return f"{float(row[ours]):.{digits}f} ({float(printed[table, parameter, n, quantity, method][theirs]):.{digits}f})"
            # The printed labels of the two errors are swapped.
            figures = [both("bootstrap", "bias", "bias", 2), both("bootstrap", "empirical_error", "mean_se", 3)]
            for method in ("bootstrap", "hac"):
                figures += [both(method, "mean_estimated_error", "se", 3), both(method, "coverage", "coverage", 2),
                            both(method, "rejection_rate", "power", 2)]
            yield table, f"{family.title()} {parameter}", n, quantity.split("_")[0], *figures


def paper_curves():
    lengths = ("60", "120", "240", "400")
    yield "Chain", "Candidates", "Errors", *(f"n = {n}" for n in lengths)
    for k, family in ((k, family) for k in (1, 5) for family in CHAINS):
        study = Study(f"{NO_CHANGE} --true-copula {family} --parameter {CHAINS[family]} --length {','.join(lengths)} "
                      f"--candidates {k} {PUBLISHED} --series 500 --replicates 99")
        for parameter, method in ((p, m) for p in CHAINS[family].split(",") for m in ("bootstrap", "hac")):
            yield f"{family.title()} {parameter}", k, method, \
                *(study.percents("rejection_rate", parameter=parameter, length=n, variance=method) for n in lengths)


def publish(name, rows):
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    lines.insert(1, "|" + "---|" * len(rows[0]))
    table = "\n".join(lines)
    print(table)
    block = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.S)
    for page in (ROOT / "docs").glob("*.md"):
        if block.search(page.read_text()):
            page.write_text(block.sub(lambda match: f"{match[1]}{table}\n{match[2]}", page.read_text()))


TABLES = {table.__name__.replace("_", "-"): table for table in (false_alarms, coverage, power, ceilings, designs, paper_tables, paper_curves)}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(__doc__ + "\nTables: " + " ".join(TABLES))
    for name in sys.argv[1:]:
        publish(name, list(TABLES[name]()))
