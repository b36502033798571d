#!/usr/bin/env python3
"""Builds and runs every benchmark beside statsmodels and glmmTMB, and writes the tables of docs/performance.md."""
import csv
import io
import json
import os
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

os.chdir(Path(__file__).resolve().parent.parent)
SERIES = "mzoib-inference/src/test/resources/reference/interior.csv"
PEERS = {"statsmodels": f"/usr/bin/python3 benchmarks/peer.py {SERIES}", "glmmTMB": f"Rscript benchmarks/peer.R {SERIES}"}
README_COMMAND = ("./mzoib its examples/data/aids_australia_monthly.csv --time month --numerator died_1y "
                  "--denominator diagnosed --intervention 1987-07 --variance bootstrap-t")
SCRATCH = "benchmarks/target"


def run(command):
    return subprocess.run(command, shell=True, check=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL).stdout


def race(rounds, *commands):
    """Each command's median seconds. They take turns, so that a slow spell of the machine falls on all."""
    seconds = {command: [] for command in commands}
    for _ in range(rounds):
        for command in commands:
            start = time.perf_counter()
            run(command)
            seconds[command].append(time.perf_counter() - start)
    return [statistics.median(seconds[command]) for command in commands]


def jmh(pattern, options):
    """Seconds and bytes allocated for one call, by the method's name and its parameter."""
    print("JMH:", pattern, file=sys.stderr, flush=True)
    run(f"java -cp '{SCRATCH}/classes:{SCRATCH}/lib/*' org.openjdk.jmh.Main {pattern} -f 1 -bm avgt -tu s -prof gc -foe true "
        f"-jvmArgs '-XX:+UseSerialGC -Xms1g' -rf json -rff {SCRATCH}/jmh.json {options}")
    return {" ".join([each["benchmark"].split(".")[-1], *each.get("params", {}).values()]):
            (statistics.median(each["primaryMetric"]["rawData"][0]), each["secondaryMetrics"]["gc.alloc.rate.norm"]["score"])
            for each in json.loads(Path(SCRATCH, "jmh.json").read_text())}


def show(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1e3:.3g} ms" if seconds >= 9.995e-4 else f"{seconds * 1e6:.3g} µs"


def ratio(measure, a, b, target):
    return measure, f"{show(a)} / {show(b)}", f"{a / b:.3g}" if a < 100 * b else f"{a / b:.0f}", target


def warm_rows():
    fits = {name: [float(x) for x in run(f"{command} 60").split()] for name, command in PEERS.items()}
    ours = json.loads(run(f"./mzoib its {SERIES} --time t --outcome y --intervention 31 --format json"))["logLikelihood"]
    assert all(abs(log_likelihood - ours) < 1e-4 for _, log_likelihood in fits.values()), "the peers fit another model"
    replicate = {name: seconds for name, (seconds, _) in jmh("Replicates", "-wi 3 -w 1 -i 5 -r 600ms").items()}
    plain, mixed = replicate["replicate interior ZOIB 1"], replicate["replicate zeros-and-ones ZOIB 1"]
    yield ratio("One statsmodels fit / one replicate", fits["statsmodels"][0], plain, "≥ 200, toward 500")
    yield ratio("One glmmTMB fit / one replicate", fits["glmmTMB"][0], plain, "")
    yield ratio("Replicate with zeros and ones: linked / paper's margin", replicate["replicate zeros-and-ones LINKED 1"], mixed, "≤ 2")
    yield ratio("Replicate with zeros and ones: 13 candidates / one", replicate["replicate zeros-and-ones ZOIB 13"], mixed, "")


def process_rows():
    plain, window, python, r = race(5, README_COMMAND, f"{README_COMMAND} --change-window 1987-01..1988-01",
                                    *(f"{command} 1" for command in PEERS.values()))
    yield ratio("README's command / Python process with one fit", plain, python, "≤ 1")
    yield ratio("README's command / R process with one fit", plain, r, "")
    yield ratio("With a 13-period window / without", window, plain, "≤ 5")
    for units in (1000, 10000):
        run(f"./mzoib simulate --setting paper --rho 0.5 --series {units} --output {SCRATCH}/{units}.csv")
    by = "./mzoib its " + SCRATCH + "/{}.csv --time t --outcome y --by series --intervention 31 --format csv"
    for name, command in (("`study`, 3,000 series", "./mzoib study --setting paper --rho 0.5 --series 3000 --variance bootstrap-t"),
                          ("`--by`, 1,000 units", by.format(1000) + " --variance bootstrap-t")):
        yield ratio(f"{name}: one thread / two", *race(1, f"{command} --threads 1", f"{command} --threads 2"), "≥ 1.7")
    yield ratio("`--by` with HAC in a 512 MB heap: 10,000 / 1,000 units",
                *race(1, *(f"JAVA_OPTS=-Xmx512m {by.format(units)} --variance hac" for units in (10000, 1000))), "≤ 12")


def scaling_rows():
    long = jmh("LongSeries", "-wi 2 -w 1 -i 5 -r 500ms")
    for stage, name in (("fit", "Fit"), ("copula", "Copula estimate"), ("hac", "HAC at lag 10")):
        (seconds, size), (fewer_seconds, smaller) = long[f"{stage} 100000"], long[f"{stage} 10000"]
        yield ratio(f"{name}: 100,000 / 10,000 periods", seconds, fewer_seconds, "≤ 12")
        yield "The same, memory allocated", f"{size / 1e6:.3g} MB / {smaller / 1e6:.3g} MB", f"{size / smaller:.3g}", "≤ 12"


def stage_rows():
    stages = jmh("Stages", "-wi 2 -w 1 -i 3 -r 400ms")
    for stage, name in (("fit", "Fit, from two cold starts"), ("search", "Search of 13 change points"),
                        ("simulate", "Simulated series"), ("hac", "HAC")):
        yield name, show(stages[stage][0]), ""
    families = [row["name"] for row in csv.DictReader(io.StringIO(run("./mzoib plugins --format csv"))) if row["parameters"]]
    copulas = jmh("Copulas", f"-wi 2 -w 700ms -i 3 -r 300ms -p name={','.join(families)}")
    for name in families:
        seconds = copulas[f"estimate {name}"][0]
        yield f"Copula estimate: `{name}`", show(seconds), f"{seconds / copulas['estimate gaussian'][0]:.2f}"


def publish(name, header, rows):
    table = "\n".join(["| " + " | ".join(header) + " |", "|" + "---|" * len(header), *("| " + " | ".join(row) + " |" for row in rows)])
    print(table, flush=True)
    page = Path("docs/performance.md")
    page.write_text(re.sub(f"(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: f"{m[1]}{table}\n{m[2]}", page.read_text(), flags=re.S))


if __name__ == "__main__":
    try:
        for peer in PEERS.values():
            run(f"{peer} 1")
    except subprocess.CalledProcessError:
        sys.exit("The peers are missing. On Debian: apt-get install python3-statsmodels r-cran-glmmtmb")
    subprocess.run("mvn -B -q -Pbenchmarks -Dquick -Dmaven.test.skip package && ./mzoib --version", shell=True, check=True)
    publish("ratios", ("Measure", "Measured", "Ratio", "Target"), [*warm_rows(), *process_rows(), *scaling_rows()])
    publish("stages", ("Stage, 60 periods", "Time", "Against the Gaussian"), list(stage_rows()))
