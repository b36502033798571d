#!/usr/bin/env python3
"""Measures false alarms and power on real series, and writes the tables of docs/validation.md.

Usage: validation/real.py FOLDER [SEED]

FOLDER holds a CSV file for each panel, with the columns unit, period (2019, 2019-Q2, 2019-04, or a week's date), events and cases, from a time in
which nothing was done to all units at once. The comparison with nlme needs Rscript, and is left out without it.
"""
import csv
import io
import math
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from pages import LAUNCHER, ROOT, publish

WINDOWS = 200
COUNTS = "--numerator events --denominator cases"
PLAIN = f"{COUNTS} --intervention 0"
HEADER = "False alarms", "Worst panel", "Power: step", "Power: build", "Error", "Fewest answered"
# The change in log odds, in multiples of twice the noise, by periods since the date.
SHAPES = {"step": lambda t: 1, "build": lambda t: 2 * min(1, (t + 1) / 6)}
METHODS = {"least-squares": "Least squares, Newey–West errors", "paper": "`--preset paper`", "nlme": "R nlme, AR(1) by REML",
           "chain": "`--variance bootstrap-t`", "steady": "`--background steady`", "drifting": "**Default**"}


class Panel:
    def __init__(self, path):
        self.name, self.counts = path.stem, defaultdict(dict)
        for row in csv.DictReader(path.open()):
            self.counts[row["unit"]][row["period"]] = int(row["events"]), int(row["cases"])
        self.periods = sorted({period for unit in self.counts.values() for period in unit})
        self.per_year = 4 if "Q" in self.periods[0] else {4: 1, 7: 12, 10: 52}[len(self.periods[0])]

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


def planted(rng, unit, shape):
    """From the date on, removes cases of the rarer outcome, so that its odds fall in that shape."""
    mirrored = 2 * sum(k for k, _ in unit.values()) > sum(m for _, m in unit.values())
    rare = {t: m - k if mirrored else k for t, (k, m) in unit.items()}
    log_odds = [math.log((rare[t] + 0.5) / (m - rare[t] + 0.5)) for t, (_, m) in unit.items()]
    noise = statistics.pstdev(b - a for a, b in zip(log_odds, log_odds[1:])) / math.sqrt(2)
    share = sum(rare.values()) / sum(m for _, m in unit.values())

    def thin(count, t):
        kept = 1 / (share + (1 - share) * math.exp(min(1.5, 2 * noise) * SHAPES[shape](t)))
        if count < 200:
            return sum(rng.random() < kept for _ in range(count))
        return max(0, min(count, round(rng.gauss(count * kept, math.sqrt(count * kept * (1 - kept))))))
    left = {t: thin(count, t) if t >= 0 else count for t, count in rare.items()}
    return {t: (m - left[t] if mirrored else left[t], m) for t, (_, m) in unit.items()}


def rule_of_thumb(unit):
    """The mean after the date, less that of the last 12 periods before it."""
    return statistics.mean(k / m for t, (k, m) in unit.items() if t >= 0) - statistics.mean([k / m for t, (k, m) in unit.items() if t < 0][-12:])


def windows(panel, seed, size, treated, shape):
    """The windows as CSV text, and by window the rule of thumb's effect. The first few units of each are the treated ones."""
    lines, rules = ["window,unit,t,events,cases,share"], []
    choosing, thinning = random.Random(f"{seed} {panel.name}"), random.Random(seed)
    for number in range(WINDOWS):
        units = panel.stretch(choosing, size)
        changes = [rule_of_thumb(unit) for unit in units]
        rules.append(statistics.mean(changes[:treated]) - statistics.mean(changes[treated:] or [0]))
        for index, unit in enumerate(units):
            counts = planted(thinning, unit, shape) if shape and index < treated else unit
            lines += [f"{number},{index},{t},{k},{m},{k / m}" for t, (k, m) in counts.items()]
    return "\n".join(lines) + "\n", rules


def analyse(panel, text, options):
    """By method and window, the p-value of any change and the average effect."""
    found = defaultdict(dict)
    season = f"--season-length {panel.per_year}" if panel.per_year > 1 else ""
    command = f"its - --time t --cadence number {season} --by window --format csv {options}"
    print(f"{panel.name}: mzoib {command}", file=sys.stderr, flush=True)
    output = subprocess.run([LAUNCHER, *command.split()], input=text, text=True, stdout=subprocess.PIPE, check=True).stdout
    for row in csv.DictReader(io.StringIO(output)):
        for method in METHODS:
            prefix = "" if method == "drifting" else method.replace("-", "_") + "_"
            if row.get(prefix + "p_any"):
                found[method][int(row["unit"])] = float(row[prefix + "p_any"]), float(row[prefix + "average_difference"])
    if "--sensitivity" in options and shutil.which("Rscript"):
        with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
            file.write(text), file.flush()
            peer = subprocess.run(["Rscript", ROOT / "validation/peer.R", file.name], text=True, stdout=subprocess.PIPE, check=True)
        found["nlme"] = {int(window): (float(p), float(effect)) for window, p, effect in map(str.split, peer.stdout.splitlines())}
    return found


def measure(panels, seed, options, size=1, treated=1):
    """By method and panel: false alarms, power for each shape, error, and the share answered. No answer finds nothing toward power."""
    figures = defaultdict(dict)
    for panel in panels:
        untouched, rules = windows(panel, seed, size, treated, None)
        changed = [analyse(panel, windows(panel, seed, size, treated, shape)[0], options) for shape in SHAPES]
        for method, found in analyse(panel, untouched, options).items():
            power = [100 * sum(p < 0.05 for p, _ in each[method].values()) / WINDOWS for each in changed]
            error = sum(abs(effect) for _, effect in found.values()) / sum(abs(rules[window]) for window in found)
            figures[method][panel.name] = 100 * statistics.mean(p < 0.05 for p, _ in found.values()), *power, error, 100 * len(found) / WINDOWS
    return figures


def summary(by_panel):
    alarms, step, build, error, answered = zip(*by_panel.values())
    return (f"{statistics.mean(alarms):.1f}", f"{max(alarms):.0f}", f"{statistics.mean(step):.0f}", f"{statistics.mean(build):.0f}",
            f"{statistics.geometric_mean(error):.2f}", f"{min(answered):.0f}")


def methods(panels, seed):
    alone = measure(panels, seed, f"{PLAIN} --sensitivity --replicates 99")
    publish("real-methods", [("Analysis", *HEADER), *((name, *summary(alone[method])) for method, name in METHODS.items() if method in alone)])
    publish("real-panels", [("Panel", "False alarms", *HEADER[2:5]), *(
        (f"`{name}`", *(f"{rate:.0f}" for rate in figures[:3]), f"{figures[3]:.2f}") for name, figures in alone["drifting"].items())])


def designs(panels, seed):
    each = (("Shares only", "--outcome share --intervention 0", 1, 1), ("Date searched among 7", f"{COUNTS} --change-window=-3..3", 1, 1),
            ("Five controls", f"{PLAIN} --group unit --treated 0", 6, 1), ("Ten units pooled", f"{PLAIN} --pool unit", 10, 10))
    publish("real-designs", [("Design", *HEADER), *((name, *summary(measure(panels, seed, *design)["drifting"])) for name, *design in each)])


def main(folder, seed=1):
    panels = [Panel(path) for path in sorted(Path(folder).glob("*.csv"))]
    methods(panels, seed)
    designs(panels, seed)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
