#!/usr/bin/env python3
"""Records what a release does with its commands and those of earlier ones, for CompatibilityTest to replay.

Usage: compatibility/record.py LAUNCHER      (the launcher of the release, not of this checkout)

The commands stand in VERSION/commands.txt. There {data} is examples/data, {shapes} the made-up files in
compatibility/data, and {out} an empty folder. A line that starts with "=" must also keep its numbers.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SERIES = {
    "{aids}": "{data}/aids_australia_monthly.csv --time month --numerator died_1y --denominator diagnosed",
    "{ages}": "{data}/meningococcal_germany_by_age.csv --time month --numerator serogroup_c --denominator cases",
    "{wards}": "{shapes}/wards.csv --time month --numerator passed --denominator audited",
    "{calendars}": "{shapes}/calendars.csv --numerator passed --denominator audited",
}


def fields(value, path=""):
    """Every path in a JSON value with the kind of what it holds. An array's items share one path."""
    if isinstance(value, dict):
        return {found for name, item in value.items() for found in fields(item, f"{path}/{name}")}
    if isinstance(value, list):
        return {f"{path}:array"} | {found for item in value for found in fields(item, f"{path}/*")}
    return {f"{path}:" + {type(None): "null", bool: "boolean", str: "string"}.get(type(value), "number")}


def numbers(value):
    """The numbers of a JSON value, in its own structure."""
    if isinstance(value, dict):
        return {name: numbers(item) for name, item in value.items() if name not in ("settings", "diagnostics")}
    if isinstance(value, list):
        return [numbers(item) for item in value]
    return float(f"{value:.8g}") if type(value) in (int, float) else None


def record(launcher, line):
    command = line.removeprefix("= ")
    for name, options in SERIES.items():
        command = command.replace(name, options)
    with tempfile.TemporaryDirectory() as out:
        arguments = [word.format(data=HERE.parent / "examples/data", shapes=HERE / "data", out=out) for word in command.split()]
        done = subprocess.run([launcher, *arguments], capture_output=True, text=True)
        entry = {"command": command, "status": done.returncode, "files": sorted(file.name for file in Path(out).iterdir())}
    if "--format json" in command:
        values = [json.loads(text) for text in re.split(r"\n(?=\{)", done.stdout)]
        entry["fields"] = sorted(set().union(*map(fields, values)))
        if line.startswith("="):
            entry["numbers"] = numbers(values)
    if "--format csv" in command:
        entry["columns"] = done.stdout.splitlines()[0].split(",")
    return entry


def options(launcher, command):
    usage = subprocess.run([launcher, command, "--help"], capture_output=True, text=True, check=True).stdout
    listed = re.findall(r"^ {2,6}(?:-\w, )?(--[a-z-]+)(?:, (--[a-z-]+))?", usage.split("Example:")[0], re.M)
    return {"command": f"{command} --help", "status": 0, "files": [], "options": sorted({*sum(listed, ())} - {""})}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    version = subprocess.run([sys.argv[1], "--version"], capture_output=True, text=True, check=True).stdout.split()[1]
    order = lambda name: [int(part) for part in name.split(".")]
    files = [file for file in sorted(HERE.glob("*/commands.txt")) if order(file.parent.name) <= order(version)]
    lines = [line for file in files for line in file.read_text().splitlines() if not line.startswith("#")]
    usages = [options(sys.argv[1], name) for name in sorted({line.removeprefix("= ").split()[0] for line in lines}) if name[0] != "-"]
    unused = {option for usage in usages for option in usage["options"]} - set(" ".join([*lines, *SERIES.values()]).split())
    if unused:
        sys.exit(f"No recorded command uses {sorted(unused)}.")
    entries = [record(sys.argv[1], line) for line in lines] + usages
    (HERE / version / "released.jsonl").write_text("".join(json.dumps(entry, separators=(",", ":")) + "\n" for entry in entries))
