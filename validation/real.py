#!/usr/bin/env python3
"""Measures false alarms and power on real series, and writes the tables of docs/validation.md.

Usage: validation/real.py FOLDER [SEED]

FOLDER holds a CSV file for each panel, with the columns unit, period (2019-04 or 2019-Q2), events and cases, from a time in
which nothing was done to all units at once. The comparison with nlme needs Rscript, and is left out without it.
"""
import csv
import io
import json
import math
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from pages import LAUNCHER, ROOT, findings, publish

WINDOWS = 300
FIGURES = ("Level", "Trend", "Joint", "Average")
METHODS = {"least-squares": "Least squares, Newey–West errors", "paper": "`--preset paper`", "nlme": "R nlme, AR(1) by REML",
           "chain": "`--variance bootstrap-t`", "steady": "`--background steady`", "drifting": "**Default**"}


class Panel:
    def __init__(self, path):
        self.name, self.counts = path.stem, defaultdict(dict)
        for row in csv.DictReader(path.open()):
            self.counts[row["unit"]][row["period"]] = int(row["events"]), int(row["cases"])
        self.periods = sorted({period for unit in self.counts.values() for period in unit})
        self.per_year = 4 if "Q" in self.periods[0] else 12

    def stretch(self, rng, size):
        """Some units over the same 24 to 60 periods, each as {periods since the pretended date: (events, cases)}."""
        for _ in range(10_000):
            length = rng.randint(24, min(60, len(self.periods)))
            first, date = rng.randint(0, len(self.periods) - length), round(length * rng.uniform(0.4, 0.75))
            cut = ({i - date: unit[period] for i, period in enumerate(self.periods[first:first + length]) if period in unit}
                   for unit in self.counts.values())
            usable = [unit for unit in cut if len(unit) >= 0.9 * length and len({k / m for k, m in unit.values()}) > 1]
            if len(usable) >= size:
                return rng.sample(usable, size)
        sys.exit(f"{self.name} has no {size} units that vary over the same 24 periods.")


def with_step(rng, unit):
    """From the date on, removes cases of the rarer outcome, so that its odds fall by about twice the noise."""
    mirrored = 2 * sum(k for k, _ in unit.values()) > sum(m for _, m in unit.values())
    rare = {t: m - k if mirrored else k for t, (k, m) in unit.items()}
    log_odds = [math.log((rare[t] + 0.5) / (m - rare[t] + 0.5)) for t, (_, m) in unit.items()]
    noise = statistics.pstdev(b - a for a, b in zip(log_odds, log_odds[1:])) / math.sqrt(2)
    share = sum(rare.values()) / sum(m for _, m in unit.values())
    kept = 1 / (share + (1 - share) * math.exp(min(1.5, 2 * noise)))

    def thin(count):
        if count < 200:
            return sum(rng.random() < kept for _ in range(count))
        return min(count, round(rng.gauss(count * kept, math.sqrt(count * kept * (1 - kept)))))
    left = {t: thin(count) if t >= 0 else count for t, count in rare.items()}
    return {t: (m - left[t] if mirrored else left[t], m) for t, (_, m) in unit.items()}


def windows(panels, seed, size=1, stepped=0):
    """A CSV text for each cadence. The first few units of each window get a step."""
    texts = defaultdict(lambda: ["window,unit,t,events,cases,share"])
    for panel in panels:
        choosing, thinning = random.Random(f"{seed} {panel.name}"), random.Random(seed)
        for number in range(WINDOWS):
            units = panel.stretch(choosing, size)
            for index, unit in enumerate(units):
                counts = with_step(thinning, unit) if index < stepped else unit
                texts[panel.per_year] += [f"{panel.name}:{number},{index},{t},{k},{m},{k / m}" for t, (k, m) in counts.items()]
    return {per_year: "\n".join(lines) + "\n" for per_year, lines in texts.items()}


def analyse(texts, options):
    """Each window's findings, by method and panel."""
    found = defaultdict(lambda: defaultdict(list))
    for per_year, text in texts.items():
        options_here = f"its - --time t --cadence number --season-length {per_year} --by window {options}"
        print("mzoib", options_here, file=sys.stderr, flush=True)
        output = subprocess.run([LAUNCHER, *options_here.split()], input=text, text=True, stdout=subprocess.PIPE, check=True).stdout
        if "--sensitivity" not in options:
            for row in csv.DictReader(io.StringIO(output)):
                found["drifting"][row["unit"].split(":")[0]] += [findings(row)] if row["status"] == "ok" else []
            continue
        for unit in map(json.loads, output.splitlines()):
            for each in unit.get("sensitivity", []):
                if each["average"]:
                    found[each["method"]][unit["unit"].split(":")[0]].append(
                        [(each[p] if each[p] is not None else 1) <= 0.05 for p in ("pLevel", "pTrend", "pAny")]
                        + [each["average"]["lower"] > 0 or each["average"]["upper"] < 0])
        if shutil.which("Rscript"):
            with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
                file.write(text), file.flush()
                peer = subprocess.run(["Rscript", ROOT / "validation/peer.R", file.name], text=True, stdout=subprocess.PIPE, check=True)
            for window, *p in map(str.split, peer.stdout.splitlines()):
                found["nlme"][window.split(":")[0]].append([float(each) <= 0.05 for each in p])
    return found


def rates(by_panel, among_all=False):
    """For each panel, the percent of windows with each finding. A window without an answer finds nothing toward power."""
    return {name: [100 * sum(column) / (WINDOWS if among_all else len(rows)) for column in zip(*rows)] for name, rows in by_panel.items()}


def means(by_panel, among_all=False):
    return [f"{statistics.mean(column):.1f}" for column in zip(*rates(by_panel, among_all).values())]


def summary(by_panel):
    answered = 100 * min(map(len, by_panel.values())) / WINDOWS
    return *means(by_panel), f"{max(map(max, rates(by_panel).values())):.0f}", f"{answered:.0f}"


def main(folder, seed=1):
    panels = [Panel(path) for path in sorted(Path(folder).glob("*.csv"))]
    counts = "--numerator events --denominator cases"
    compared, plain = f"{counts} --intervention 0 --sensitivity --replicates 99 --format json", f"{counts} --intervention 0 --format csv"
    header = *FIGURES, "Worst panel", "Fewest answered"

    alone = windows(panels, seed)
    alarms, power = analyse(alone, compared), analyse(windows(panels, seed, stepped=1), compared)
    publish("real-methods", [("Analysis", *header, "Power: level / joint"), *(
        (name, *summary(alarms[method]), " / ".join(means(power[method], True)[0:3:2])) for method, name in METHODS.items() if method in alarms)])

    designs = (("Shares only", alone, "--outcome share --intervention 0 --format csv"),
               ("Date searched among 7", alone, f"{counts} --change-window=-3..3 --format csv"),
               ("Five controls", windows(panels, seed, 6), f"{plain} --group unit --treated 0"),
               ("Ten units pooled", windows(panels, seed, 10), f"{plain} --pool unit"))
    publish("real-designs", [("Design", *header), *((name, *summary(analyse(texts, options)["drifting"])) for name, texts, options in designs)])

    controlled = analyse(windows(panels, seed, 6, stepped=1), f"{plain} --group unit --treated 0")["drifting"]
    pooled = analyse(windows(panels, seed, 10, stepped=10), f"{plain} --pool unit")["drifting"]
    levels = [rates(each, True) for each in (power["drifting"], controlled, pooled)]
    publish("real-panels", [("Panel", "False alarms: " + " / ".join(FIGURES).lower(), "Power alone", "With five controls", "Ten pooled"), *(
        (f"`{name}`", " / ".join(f"{rate:.0f}" for rate in figures), *(f"{each[name][0]:.0f}" for each in levels))
        for name, figures in sorted(rates(alarms["drifting"]).items()))])


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
