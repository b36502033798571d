#!/usr/bin/env python3
"""Builds and runs the benchmarks, and writes each table into docs/performance.md or a CSV file. Arguments name tables; the default is all.

OTHER_JAVA names a second JDK to time the README's command on.
"""
import csv
import datetime
import functools
import http.client
import io
import json
import os
import random
import re
import statistics
import subprocess
import sys
import time
import urllib.parse
from pathlib import Path

os.chdir(Path(__file__).resolve().parent.parent)
# Linear algebra threads only slow a fit this small.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

ROUNDS = 5
SERIES = "mzoib-inference/src/test/resources/reference/interior.csv"
README_DATA = "examples/data/uk_seatbelts_monthly.csv"
README_COMMAND = f"./mzoib its {README_DATA} --time month --numerator front --denominator front_plus_rear --intervention 1983-02"
SCRATCH = Path("benchmarks/target")
PYTHON = "/usr/bin/python3 benchmarks/peer.py"
R = "Rscript benchmarks/peer.R"
COUNTS = "--time month --numerator k --denominator n"
RELEASE = "137b83c"


def run(command):
    return subprocess.run(command, shell=True, check=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL).stdout


def process(command):
    """The seconds and the peak resident bytes of a whole process."""
    start = time.perf_counter()
    child = subprocess.Popen(f"exec {command}", shell=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, f"failed: {command}"
    return time.perf_counter() - start, 1024 * usage.ru_maxrss


def in_turns(measures):
    """Each measure's results in every round. They take turns, so that a slow spell of the machine falls on all."""
    rounds = []
    for number in range(ROUNDS):
        print(f"Round {number + 1} of {ROUNDS}", file=sys.stderr, flush=True)
        rounds.append({name: measure() for name, measure in measures.items()})
    return {name: [each[name] for each in rounds] for name in measures}


def jmh(pattern, options):
    """Seconds for one call, by the method's name and its parameter."""
    print("JMH:", pattern, file=sys.stderr, flush=True)
    run(f"java -cp '{SCRATCH}/classes:{SCRATCH}/lib/*' org.openjdk.jmh.Main {pattern} -f 1 -bm avgt -tu s -foe true "
        f"-jvmArgs '-XX:+UseSerialGC -Xms1g' -rf json -rff {SCRATCH}/jmh.json {options}")
    return {" ".join([each["benchmark"].split(".")[-1], *each.get("params", {}).values()]):
            statistics.median(each["primaryMetric"]["rawData"][0])
            for each in json.loads(Path(SCRATCH, "jmh.json").read_text())}


def show(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1e3:.3g} ms" if seconds >= 9.995e-4 else f"{seconds * 1e6:.3g} µs"


def megabytes(size):
    return f"{size / 1e6:.0f} MB"


def ratio(measure, a, b, unit=show):
    """The medians of two sides, and the median and range of their ratio within each round."""
    ratios = [x / y for x, y in zip(a, b)]
    median, least, most = (f"{x:.3g}" if x < 100 else f"{x:.0f}" for x in (statistics.median(ratios), min(ratios), max(ratios)))
    return measure, f"{unit(statistics.median(a))} / {unit(statistics.median(b))}", median, f"{least} to {most}"


@functools.cache
def simulated(units, length=60):
    """A file of monthly counts; a series too long for the calendar has numbered periods."""
    rows = csv.DictReader(io.StringIO(run(f"./mzoib simulate --baseline 70% --patients 100 --rho 0.5 --length {length} --series {units}")))
    month = (lambda t: f"{2015 + (t - 1) // 12}-{(t - 1) % 12 + 1:02}") if length == 60 else str
    path = SCRATCH / f"{units}x{length}.csv"
    with path.open("w") as out:
        out.write("unit,month,k,n\n")
        out.writelines(f"{row['series']},{month(int(row['t']))},{row['numerator']},{row['denominator']}\n" for row in rows)
    return path


def patients(rows):
    days = [str(datetime.date(2015, 1, 1) + datetime.timedelta(day)) for day in range(1826)]
    draw = random.Random(1)
    path = SCRATCH / f"{rows}-patients.csv"
    with path.open("w") as out:
        out.write("id,date,passed\n")
        out.writelines(f"{row},{draw.choice(days)},{'yes' if draw.random() < 0.7 else 'no'}\n" for row in range(rows))
    return path


def per_unit(units, options, form="csv", prefix=""):
    command = f"{prefix} ./mzoib its {simulated(units)} {COUNTS} --by unit --intervention 2017-07 --format {form} {options}"
    return lambda: process(command)[0] / units


def click():
    """The median seconds from a request for the README's analysis to its finding and plot, over the first twelve clicks."""
    with subprocess.Popen(["./mzoib", "serve", "--no-browser"], text=True, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            address = urllib.parse.urlparse(server.stdout.readline().strip())
            connection = http.client.HTTPConnection(address.netloc)

            def ask(method, path, body=None):
                connection.request(method, address.path + path, body)
                return json.load(connection.getresponse())

            time.sleep(3)  # A browser opens, and the analyst picks a file.
            file = ask("POST", "files?name=belts.csv", Path(README_DATA).read_bytes())["id"]
            seconds = []
            for month in range(1, 13):
                start = time.perf_counter()
                form = f"time=month&numerator=front&denominator=front_plus_rear&intervention=1983-{month:02}"
                analysis = ask("POST", f"files/{file}/runs", form.encode())["id"]
                while (status := ask("GET", f"runs/{analysis}")["status"]) == "running":
                    pass
                assert status == "ok"
                seconds.append(time.perf_counter() - start)
            return statistics.median(seconds)
        finally:
            server.kill()


def unpacked(name, command):
    """A fresh folder that a command has filled."""
    folder = SCRATCH / name
    run(f"rm -rf {folder} && mkdir {folder} && {command.format(folder)}")
    return folder


def launchers():
    """By name, the other ways to start the README's command. Each has made its class archive."""
    run("mvn -B -q -Papplication -DskipTests package && ./mzoib --version")
    application = unpacked("application", "tar -xzf mzoib-cli/target/application/*.tar.gz --strip-components 1 -C {}")
    found = {"The same from the application": f"{application}/bin/mzoib"}
    if "OTHER_JAVA" in os.environ:
        java = os.environ["OTHER_JAVA"]
        version = re.search(r'JAVA_VERSION="(\d+)', Path(java, "release").read_text())[1]
        found[f"The same on JDK {version}"] = f"env JAVA_HOME={java} sh {unpacked('other', 'cp -r mzoib-cli/target/launcher/* {}')}/bin/mzoib"
    for launcher in found.values():
        run(f"{launcher} --prepare")
    return found


def speed_rows():
    def peer(command, log_likelihood=None):
        seconds, reached = map(float, run(command).split())
        assert log_likelihood is None or abs(reached - log_likelihood) < 1e-4, "the peer fits another model"
        return seconds

    ours = json.loads(run(f"./mzoib its {SERIES} --time t --outcome y --intervention 31 --variance hac --format json"))["logLikelihood"]
    python = f"{PYTHON} beta {SERIES} 1 newton"
    starts = {name: README_COMMAND.replace("./mzoib", launcher) for name, launcher in {"readme, repeated": "./mzoib", **launchers()}.items()}
    thousand = f"{simulated(1000)} {COUNTS} --by unit --method background"
    found = in_turns({
        "nlme": lambda: peer(f"{R} nlme {SERIES} 100"),
        "default": per_unit(5000, "--threads 1"),
        "components": lambda: peer(f"{PYTHON} components {SERIES} 20 searched filtered"),
        "bootstrap-t": per_unit(100, "--threads 1 --variance bootstrap-t"),
        "window": per_unit(1000, "--threads 1 --change-window 2017-01..2018-01"),
        "json": per_unit(1000, "--threads 1", "json"),
        "csv": per_unit(1000, "--threads 1"),
        "backtest": lambda: process(f"./mzoib backtest {thousand} --windows 1000")[0],
        "by": lambda: process(f"./mzoib its {thousand} --intervention 2017-07")[0],
        "beta": lambda: peer(f"{PYTHON} beta {SERIES} 40 bfgs newton", ours),
        "replicate": lambda: jmh("Replicates", "-wi 3 -w 1 -i 3 -r 400ms -p 'model=interior ZOIB 1'")["replicate interior ZOIB 1"],
        "glmmTMB": lambda: peer(f"{R} glmmTMB {SERIES} 7", ours),
        "readme": lambda: process(README_COMMAND)[0],
        "python": lambda: process(python)[0],
        "repeated": lambda: [statistics.median(side) for side in
                             zip(*([process(each)[0] for each in (*starts.values(), python)] for _ in range(5)))],
        "click": click})
    found.update(zip((*starts, "python, repeated"), zip(*found["repeated"])))
    for measure, a, b in (("A unit under bootstrap-t / by default", "bootstrap-t", "default"),
                          ("One `nlme::gls` AR(1) fit / a unit", "nlme", "default"),
                          ("One statsmodels `UnobservedComponents` fit / a unit", "components", "default"),
                          ("A unit with a 13-period window / without", "window", "default"),
                          ("A unit as JSON, with intervals for every period / as CSV", "json", "default"),
                          ("The same, both among 1,000 units", "json", "csv"),
                          ("A backtest of the default in 1,000 windows / `--by` on 1,000 units", "backtest", "by"),
                          ("The README's command / a Python process with one beta regression", "readme", "python"),
                          ("The same, each run five times in turn", "readme, repeated", "python, repeated"),
                          *((name, name, "python, repeated") for name in list(starts)[1:]),
                          ("The README's command / the same as a click on the page", "readme", "click"),
                          ("One statsmodels beta regression / one replicate", "beta", "replicate"),
                          ("One glmmTMB beta regression / one replicate", "glmmTMB", "replicate")):
        yield ratio(measure, found[a], found[b])


def thread_rows():
    count = "python3 -c 'sum(range(10**8))'"
    pairs = {f"A unit among {units:,}: one thread / two": (per_unit(units, "--threads 1"), per_unit(units, "--threads 2"))
             for units in (200, 5000, 20000)}
    pairs["A unit among 5,000: one core / two"] = per_unit(5000, "--threads 1", prefix="taskset -c 0"), per_unit(5000, "--threads 2")
    pairs["The machine: two bare loops in turn / at once"] = tuple(
        lambda joint=joint: process(f'sh -c "{count} {joint} {count}; wait"')[0] for joint in ";&")
    found = in_turns({(measure, side): pair[side] for measure, pair in pairs.items() for side in (0, 1)})
    for measure in pairs:
        yield ratio(measure, found[measure, 0], found[measure, 1])


def growth_rows():
    def periods(length):
        return f"./mzoib its {simulated(1, length)} {COUNTS} --intervention {length // 2}"

    def rates(length):
        return periods(length).replace(COUNTS, "--time month --count k --exposure n")

    def summed(rows):
        return f"./mzoib its {patients(rows)} --time date --outcome passed --sum --cadence month --intervention 2017-07"

    def together(units, options):
        return f"./mzoib its {simulated(units)} {COUNTS} --intervention 2017-07 {options}"

    release = unpacked("release", f"git archive {RELEASE} | tar -x -C {{0}} && {{0}}/mzoib --version")
    found = in_turns({"then": lambda: process(f"{release}/{periods(10**6)}")[0], "now": lambda: process(periods(10**6))[0]})
    yield ratio("1,000,000 periods: release 0.2.0 / now", found["then"], found["now"])
    for measure, large, small in (("1,000,000 / 100,000 periods", periods(10**6), periods(10**5)),
                                  ("1,000,000 periods of rates / of proportions", rates(10**6), periods(10**6)),
                                  *((f"10,000 / 1,000 {name}", together(10**4, options), together(10**3, options))
                                    for name, options in (("controls", "--group unit --treated 1"), ("pooled units", "--pool unit"))),
                                  ("Summing 10 million / 1 million patients", summed(10**7), summed(10**6))):
        found = in_turns({"large": lambda: process(large), "small": lambda: process(small)})
        (seconds, size), (fewer_seconds, smaller) = zip(*found["large"]), zip(*found["small"])
        yield ratio(measure, seconds, fewer_seconds)
        yield ratio("The same, peak memory", size, smaller, megabytes)


def chain_rows():
    replicate = jmh("Replicates", "-wi 3 -w 1 -i 5 -r 600ms")
    for model, name in (("ZOIB 1", "paper's margin"), ("LINKED 1", "linked margin"), ("ZOIB 13", "13 candidates")):
        yield f"Replicate with zeros and ones: {name}", show(replicate[f"replicate zeros-and-ones {model}"]), ""
    long = jmh("LongSeries", "-wi 2 -w 1 -i 5 -r 500ms")
    for stage, name in (("fit", "Fit"), ("copula", "Copula estimate"), ("hac", "HAC at lag 10")):
        yield f"{name}, 100,000 / 10,000 periods", " / ".join(show(long[f"{stage} {length}"]) for length in (100000, 10000)), ""
    stages = jmh("Stages", "-wi 2 -w 1 -i 3 -r 400ms")
    for stage, name in (("fit", "Fit, from two cold starts"), ("search", "Search of 13 change points"),
                        ("simulate", "Simulated series"), ("hac", "HAC")):
        yield name, show(stages[stage]), ""
    families = [row["name"] for row in csv.DictReader(io.StringIO(run("./mzoib plugins --format csv"))) if row["parameters"]]
    copulas = jmh("Copulas", f"-wi 2 -w 700ms -i 3 -r 300ms -p name={','.join(families)}")
    for name in families:
        seconds = copulas[f"estimate {name}"]
        yield f"Copula estimate: `{name}`", show(seconds), f"{seconds / copulas['estimate gaussian']:.2f}"


def publish(name, header, rows):
    table = "\n".join(["| " + " | ".join(header) + " |", "|" + "---|" * len(header), *("| " + " | ".join(row) + " |" for row in rows)])
    print(table, flush=True)
    page = Path("docs/performance.md")
    if f"<!-- {name} -->" not in page.read_text():
        with Path(f"benchmarks/{name}.csv").open("w") as out:
            csv.writer(out, lineterminator="\n").writerows([cell.replace("`", "") for cell in row] for row in (header, *rows))
        return
    page.write_text(re.sub(f"(<!-- {name} -->\n).*?(<!-- end -->)", lambda m: f"{m[1]}{table}\n{m[2]}", page.read_text(), flags=re.S))


RATIOS = ("Measure", "Medians", "Ratio", "Its range")
TABLES = {"speed": (RATIOS, speed_rows), "threads": (RATIOS, thread_rows), "growth": (RATIOS, growth_rows),
          "chain": (("Stage", "Time", "Against the Gaussian"), chain_rows)}

if __name__ == "__main__":
    try:
        run(f"{PYTHON} beta {SERIES} 1 newton && {R} nlme {SERIES} 1 && {R} glmmTMB {SERIES} 1")
    except subprocess.CalledProcessError:
        sys.exit("The peers are missing. On Debian: apt-get install python3-statsmodels r-cran-nlme r-cran-glmmtmb")
    subprocess.run("mvn -B -q -Pbenchmarks -Dquick -Dmaven.test.skip package && ./mzoib --version", shell=True, check=True)
    for table in sys.argv[1:] or TABLES:
        header, rows = TABLES[table]
        publish(table, header, list(rows()))
