#!/usr/bin/env python3
"""Runs the simulation studies behind one table of the docs, and writes it into its CSV file, or its place in a page.

Usage: validation/run.py TABLE...      (with no name, it lists the tables)

Results are kept in target/validation, where an interrupted run resumes; delete that folder to measure afresh.
MZOIB names another launcher. printed.csv holds the figures of the paper's four result tables as printed.
"""
import csv
import hashlib
import io
import itertools
import json
import math
import random
import statistics
import subprocess
import sys

from pages import LAUNCHER, ROOT, findings, publish

CHANGES = ("level_change", "trend_change")
NO_CHANGE = "--setting paper --level-change 0 --trend-change 0"
CHAIN = "--variance bootstrap-t"
ALL = (*CHANGES, "any", "average_difference")
NAMES = dict(zip((*ALL, "level_change_2", "trend_change_2"), ("level", "trend", "verdict", "average", "level", "trend")))
PUBLISHED = "--preset paper --variance bootstrap,hac"
CEILINGS = (("m = 15, 55% → 93%", "15", 0.55, 2.4), ("m = 20, 15% → 4%", "20", 0.15, -1.4),
            ("m = 10, 20% → 90%", "10", 0.2, 3.6), ("m = 3 → 60, 55% → 93%", "3..60", 0.55, 2.4))
DESIGN_BASE = "--baseline 0.6 --trend 0.005 --level-change 0.4 --precision 30 --rho 0.4 --series 1000"
DESIGNS = (
    ("One intervention", "--trend-change 0.01"),
    ("Season of amplitude 0.4", "--trend-change 0.01 --season-amplitude 0.4"),
    ("Two interventions, at 25 and 49 of 72", "--trend-change 0.01 --length 72 --change-point 25 --second-change 49:-0.5:-0.02"),
    ("Plateau after 12, known", "--trend-change 0.06 --true-plateau 12"),
    ("Plateau after 12, searched", "--trend-change 0.06 --true-plateau 12 --plateau auto"),
    ("One control, shocks correlated 0.6", "--trend-change 0.01 --controls 1 --shared-shocks 0.6 --common-change 0.3"),
    ("Three controls, shocks correlated 0.6", "--trend-change 0.01 --controls 3 --shared-shocks 0.6 --common-change 0.3"))
CHAINS = {"gaussian": "0.5,0.2,-0.2,-0.5", "frank": "3.3,1.17,-1.17,-3.3"}


class Study:
    """The rows that one `mzoib study` command writes."""

    def __init__(self, options):
        output = ROOT / "target/validation" / (hashlib.sha256(options.encode()).hexdigest()[:12] + ".csv")
        output.parent.mkdir(parents=True, exist_ok=True)
        print("mzoib study", options, file=sys.stderr, flush=True)
        subprocess.run([LAUNCHER, "study", *options.split(), "--output", output], check=True)
        self.rows = list(csv.DictReader(output.open()))

    def row(self, quantity="level_change", **settings):
        wanted = {"quantity": quantity, **settings}
        (found,) = (row for row in self.rows if all(row[name] == str(value) for name, value in wanted.items()))
        return found

    def percents(self, figure, quantities=CHANGES, **settings):
        found = {NAMES[each]: f"{100 * float(self.row(each, **settings)[figure]):.1f}" for each in quantities}
        return found if len(found) > 1 else found.popitem()[1]


def beside(options, figure):
    """The figure of bootstrap-t, then those of the paper's bootstrap and of HAC."""
    chain, published = Study(f"{options} {CHAIN}"), Study(f"{options} {PUBLISHED}")
    return chain, [chain.percents(figure)] + [published.percents(figure, variance=v) for v in ("bootstrap", "hac")]


def analysed(draw, options, count=1000):
    """The CSV rows of `mzoib its` for series that no scenario describes. A draw gives the lines of one, after a header."""
    rng = random.Random(1)
    text = "unit,group,t,y,m\n" + "".join(f"{unit},{line}\n" for unit in range(count) for line in draw(rng))
    command = [LAUNCHER, *f"its - --time t --by unit --format csv {options}".split()]
    return list(csv.DictReader(io.StringIO(subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE, check=True).stdout)))


def bias_and_coverage(rows, name, truth):
    bias = 100 * (statistics.mean(float(row[name]) for row in rows) / truth - 1)
    return f"{bias:+.1f}", f"{100 * statistics.mean(float(row[name + '_lower']) <= truth <= float(row[name + '_upper']) for row in rows):.1f}"


def drift():
    steps = ("0", "0.05", "0.15", "0.4")
    yield "ρ", *(f"Drift {step}" for step in steps)
    study = Study(f"--length 48 --precision 40 --rho=-0.5,0,0.5,0.8 --drift {','.join(steps)} --series 2000")
    for rho in (-0.5, 0.0, 0.5, 0.8):
        yield rho, *(study.percents("rejection_rate", ALL, rho=rho, drift=float(step)) for step in steps)


def price():
    yield "Truth", "Default", "`--background steady`", "bootstrap-t"
    base = "--length 48 --precision 40 --series 1000"
    cells = [(f"{name}, ρ = {rho}", quantity, f"{base} {change} --rho {rho}")
             for name, quantity, change in (("Level change of 0.6", "level_change", "--level-change 0.6"),
                                            ("Trend change of 0.05", "trend_change", "--trend-change 0.05")) for rho in (0, 0.5, 0.8)]
    cells += [("Level change in the paper's setting" + label, "level_change", f"--setting paper --rho 0.5 --series 1000{more}")
              for label, more in (("", ""), (", `--margin zoib`", " --margin zoib"))]
    for name, quantity, options in cells:
        yield name, *(Study(f"{options} {method}".strip()).percents("rejection_rate", [quantity]) for method in ("", "--background steady", CHAIN))


def default_designs():
    yield "Design", "Coverage", "Coverage with drift 0.1", "False alarms", "False alarms with drift 0.1"
    for name, options in (*DESIGNS, ("Date searched among 13", "--trend-change 0.01 --candidates 13"), ("Log time", "--trend-change 0.3 --time-scale log")):
        changed = f"{DESIGN_BASE} {options} --drift 0,0.1".replace("--series 1000", "--series 500")
        unchanged = " ".join(word if not before.endswith(("-level-change", "-trend-change")) else "0" for before, word in zip(["", *changed.split()], changed.split()))
        some, none = Study(changed), Study(unchanged.replace("49:-0.5:-0.02", "49:0:0"))
        yield name, *(some.percents("coverage", (*CHANGES, "average_difference"), drift=step) for step in (0.0, 0.1)), \
            *(none.percents("rejection_rate", ALL, drift=step) for step in (0.0, 0.1))


def bounds():
    yield "Data", "Measured", "Bias, %", "Coverage"
    for name, patients, baseline, change in CEILINGS:
        for label, more in (("Level", ""), ("Level, shares only", " --hide-denominators")):
            study = Study(f"--patients {patients} --baseline {baseline} --level-change {change} --rho 0.3 --series 2000{more}")
            yield name, label, f"{100 * float(study.row()['bias']) / change:+.1f}", study.percents("coverage", CHANGES[:1])
    sizes = [int(row["cases"]) for row in csv.DictReader((ROOT / "examples/data/meningococcal_germany_by_age.csv").open()) if row["age_group"] == "19+"]
    rows = analysed(lambda rng: [f",{t},{sum(rng.random() < 1 / (1 + math.exp(0.5 - (t >= 55))) for _ in range(m))},{m}" for t, m in enumerate(sizes, 1)],
                    "--numerator y --denominator m --intervention 55", 4000)
    yield "The meningococcal `19+` denominators, 38% → 62%", "Level", *bias_and_coverage(rows, "level_change", 1)
    for bound in (0, 1):
        rows = analysed(lambda rng: [f",{t},{bound if t >= 25 and rng.random() < 0.3 else rng.betavariate(16, 24)}," for t in range(1, 49)],
                        "--outcome y --intervention 25")
        yield f"Shares near 40%, of which 30% become {bound}", "Average effect", *bias_and_coverage(rows, "average_difference", 0.3 * (bound - 0.4))


def sparse():
    yield "Data", "Default", "bootstrap-t"
    yield "36 periods of 5–30 cases, 99% throughout", Study("--length 36 --patients 5..30 --baseline 0.99").percents("rejection_rate", ALL), ""
    yield "The same, 80% and then 100%: power", Study("--length 36 --patients 5..30 --baseline 0.8 --level-change 30").percents("rejection_rate", ALL), ""
    for name, at in (("3 + 45", 4), ("45 + 3", 46)):
        options = f"--length 48 --change-point {at} --rho 0.3"
        yield f"{name} periods, ρ = 0.3", *(Study(each).percents("rejection_rate", ALL) for each in (options, f"{options} {CHAIN}"))

    def unlike(rng):
        for group, rho in (("treated", 0.7), ("a", 0), ("b", 0)):
            level = rng.gauss(0, 0.3)
            for t in range(1, 49):
                level = rho * level + rng.gauss(0, 0.3 * math.sqrt(1 - rho * rho))
                yield f"{group},{t},{1 / (1 + math.exp(-level))},"
    yield "Treated at ρ = 0.7, two controls at 0", *({NAMES[name]: f"{100 * statistics.mean(column):.1f}" for name, column in zip(ALL, zip(*map(findings, analysed(
        unlike, f"--outcome y --intervention 25 --group group --treated treated --replicates 99 {method}"))))} for method in ("", CHAIN))


def sites():
    yield "Sites", "Dates", "Coverage", "With shared drift 0.07", "Bias without drift, %"
    truths = (*CHANGES, "average_difference")
    for count, series in ((5, 1000), (30, 400)):
        study = Study(f"--length 48 --precision 60 --rho 0.3 --level-change 0.4 --trend-change 0.015 --sites {count} --site-spread 0.4 "
                      f"--effect-spread 0.2 --stagger 0,16 --drift 0,0.07 --series {series}")
        for dates, stagger in (("Common", 0), ("Over 16 periods", 16)):
            rows = [study.row(quantity, stagger=stagger, drift=0.0) for quantity in truths]
            yield count, dates, *(study.percents("coverage", truths, stagger=stagger, drift=step) for step in (0.0, 0.07)), \
                {NAMES[row["quantity"]]: f"{100 * float(row['bias']) / float(row['truth']):+.1f}" for row in rows}


def unequal():
    yield "Shared drift", "Own drift", "Events gained", "Average of the units", "A unit's own effect", "A shrunken effect"
    for common, own in ((0, 0), (0.03, 0), (0, 0.03), (0.03, 0.03), (0.1, 0.1)):
        rng, lines, truths = random.Random(1), ["pool,unit,t,k,m"], {}
        for pool in range(500):
            shared = walk(rng, common)
            for unit in range(12):
                cases, gain = (50, rng.gauss(0.1, 0.04)) if unit < 10 else (20_000, 0)
                truths[f"p{pool}", f"u{unit}"] = gain, 18 * cases * gain
                for t, drifts in enumerate(zip(shared, walk(rng, own)), 1):
                    chance = min(1, max(0, 1 / (1 + math.exp(1 - 0.1 * unit - sum(drifts))) + gain * (t > 18)))
                    events = sum(rng.random() < chance for _ in range(cases)) if unit < 10 \
                        else round(rng.gauss(cases * chance, math.sqrt(cases * chance * (1 - chance))))
                    lines.append(f"p{pool},u{unit},{t},{events},{cases}")
        command = "its - --time t --numerator k --denominator m --intervention 19 --by pool --pool unit --format json"
        print("mzoib", command, file=sys.stderr, flush=True)
        output = subprocess.run([LAUNCHER, *command.split()], input="\n".join(lines), text=True, capture_output=True, check=True).stdout
        held = [], [], [], []
        for result in map(json.loads, output.splitlines()):
            units = [(unit, *truths[result["unit"], unit["unit"]]) for unit in result["pooled"]["units"]]
            pairs = ([(result["eventsGained"], sum(events for _, _, events in units))],
                     [(result["averageEffect"]["difference"], sum(unit["weight"] * gain for unit, gain, _ in units))],
                     *([(unit[kind], gain) for unit, gain, _ in units] for kind in ("own", "shrunken")))
            for column, each in zip(held, pairs):
                column += [found["lower"] <= truth <= found["upper"] for found, truth in each]
        yield common, own, *(f"{100 * statistics.mean(column):.1f}" for column in held)


def walk(rng, step):
    return list(itertools.accumulate(rng.gauss(0, step) for _ in range(36)))


def false_alarms():
    yield "Data", "bootstrap-t", "`--preset paper`", "HAC", "bootstrap-t, joint test", "Linked margin", "Not estimable"
    cells = [(f"n = {n}, ρ = {rho}", f"--length {n} --rho {rho} --series 2000")
             for n in (24, 60, 120) for rho in (-0.5, 0, 0.5)]
    cells += [("n = 60, ρ = 0.8", "--rho 0.8 --series 2000")]
    cells += [(f"n = 60, {name.title()} τ = 1/3", f"--true-copula {name} --tau 0.33333 --series 2000")
              for name in ("frank", "clayton")]
    cells += [(f"n = 60, ρ = 0.5, {k} candidates", f"--rho 0.5 --candidates {k} --series 1000") for k in (5, 13)]
    for name, options in cells:
        chain, figures = beside(f"{NO_CHANGE} {options}", "rejection_rate")
        yield name, *figures, chain.percents("rejection_rate", ["any"]), \
            chain.percents("linked_share", CHANGES[:1]), chain.row()["failures"]


def coverage():
    yield "Candidates", "bootstrap-t", "`--preset paper`", "HAC", "bootstrap-t, average effect", "Change point found"
    for k, series in ((1, 2000), (5, 1000), (13, 1000)):
        options = f"--setting paper --rho 0.5 --candidates {k} --series {series}"
        chain, figures = beside(options, "coverage")
        yield k, *figures, chain.percents("coverage", ["average_difference"]), chain.percents("change_point_found", CHANGES[:1])


def power():
    yield "Candidates", "Replicates", "Series", "bootstrap-t", "`--preset paper` at a true 5%", "`--preset paper` as it is"
    for k, replicates, series in ((1, 999, 4000), (1, 199, 2000), (5, 199, 1000), (13, 199, 1000)):
        options = f"--setting paper --rho 0.5 --candidates {k} --series {series}" + (" --replicates 999" if replicates == 999 else "")
        published = Study(f"{options} --preset paper --corrected-power")
        yield k, replicates, series, Study(f"{options} {CHAIN}").percents("rejection_rate"), \
            published.percents("corrected_power"), published.percents("rejection_rate")


def ceilings():
    yield "Data", "True", "Analysis", "Level bias, %", "Coverage", "Linked margin, %", "Not estimable"
    for name, patients, baseline, change in CEILINGS:
        options = f"--patients {patients} --baseline {baseline} --level-change {change} --rho 0.3 --series 2000"
        for label, method in (("bootstrap-t", CHAIN), ("bootstrap-t, shares only", f"{CHAIN} --hide-denominators"),
                              ("`--preset paper`", "--preset paper"), ("HAC", "--preset paper --variance hac")):
            study = Study(f"{options} {method}".strip())
            bias = f"{100 * float(study.row()['bias']) / change:+.1f}"
            yield name, change, label, bias, study.percents("coverage"), \
                study.percents("linked_share", CHANGES[:1]), study.row()["failures"]


def designs():
    yield "Design", "First change", "Second change", "Average effect in points", "Not estimable"
    for name, options in DESIGNS:
        study = Study(f"{DESIGN_BASE} {options} {CHAIN}")
        second = study.percents("coverage", [each + "_2" for each in CHANGES]) if "second" in options else ""
        yield name, study.percents("coverage"), second, study.percents("coverage", ["average_difference"]), study.row()["failures"]


def paper_tables():
    figures = ["bias", "empirical_sd", *(f"{method}_{name}" for method in ("bootstrap", "hac") for name in ("error", "coverage", "power"))]
    yield "table", "chain", "n", "change", *(name + source for name in figures for source in ("", "_printed"))
    printed = {(row["table"], row["parameter"], row["length"], row["quantity"], row["method"]): row
               for row in csv.DictReader((ROOT / "validation/printed.csv").open())}
    for table, family, k in (("1", "gaussian", 1), ("2", "frank", 1), ("3", "gaussian", 5), ("4", "frank", 5)):
        study = Study(f"--setting paper --true-copula {family} --parameter {CHAINS[family]} --length 60,120,180 "
                      f"--candidates {k} {PUBLISHED} --series 2000 --replicates 99")
        for parameter, n, quantity in ((p, n, q) for p in CHAINS[family].split(",") for n in ("60", "120", "180") for q in CHANGES):
            def both(method, ours, theirs, digits):
                row = study.row(quantity, parameter=parameter, length=n, variance=method)
                return [f"{float(x):.{digits}f}" for x in (row[ours], printed[table, parameter, n, quantity, method][theirs])]
            # The printed labels of the two errors are swapped.
            figures = [both("bootstrap", "bias", "bias", 2), both("bootstrap", "empirical_error", "mean_se", 3)]
            for method in ("bootstrap", "hac"):
                figures += [both(method, "mean_estimated_error", "se", 3), both(method, "coverage", "coverage", 2),
                            both(method, "rejection_rate", "power", 2)]
            yield table, f"{family.title()} {parameter}", n, quantity.split("_")[0], *(x for pair in figures for x in pair)


def paper_curves():
    lengths = [str(n) for n in range(60, 401, 20)]
    yield "chain", "candidates", "errors", "n", "level_percent", "trend_percent"
    for k, family in ((k, family) for k in (1, 5) for family in CHAINS):
        study = Study(f"{NO_CHANGE} --true-copula {family} --parameter {CHAINS[family]} --length {','.join(lengths)} "
                      f"--candidates {k} {PUBLISHED} --series 500 --replicates 99")
        for parameter, method in ((p, m) for p in CHAINS[family].split(",") for m in ("bootstrap", "hac")):
            for n in lengths:
                rates = study.percents("rejection_rate", parameter=parameter, length=n, variance=method)
                yield f"{family.title()} {parameter}", k, method, n, *rates.values()


TABLES = {table.__name__.replace("_", "-"): table for table in (
    drift, price, default_designs, bounds, sparse, sites, unequal, false_alarms, coverage, power, ceilings, designs,
    paper_tables, paper_curves)}

if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[1:]) <= set(TABLES):
        sys.exit(__doc__ + "\nTables: " + " ".join(TABLES))
    for name in sys.argv[1:]:
        publish(name, list(TABLES[name]()))
