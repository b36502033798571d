#!/usr/bin/env python3
"""Records what a release does with its commands and those of earlier ones, for CompatibilityTest to replay.

Usage: compatibility/record.py LAUNCHER      (the launcher of the release, not of this checkout)

The commands stand in VERSION/commands.txt. There {data} is examples/data, {shapes} the made-up files in
compatibility/data, {saved} this folder, and {out} an empty one. A line that starts with "=" must also keep its numbers,
which the default method need not.

VERSION/saved.txt names the settings files and studies that the release writes, for SavedFilesTest to open.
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


def lines_of(file: Path) -> list[str]:
    """Its commands, with each series spelled out."""
    text = file.read_text()
    for name, options in SERIES.items():
        text = text.replace(name, options)
    return [line for line in text.splitlines() if not line.startswith("#")]


def run(launcher: str, command: str, out: object) -> subprocess.CompletedProcess[str]:
    arguments = [word.format(data=HERE.parent / "examples/data", shapes=HERE / "data", saved=HERE, out=out) for word in command.split()]
    return subprocess.run([launcher, *arguments], capture_output=True, text=True)


def save(launcher: str, folder: Path, line: str) -> dict[str, object]:
    """Has the release write a file. For a settings file, it also notes how the release understood each setting."""
    name, command = line.split(" ", 1)
    file = folder / name
    file.parent.mkdir(exist_ok=True)
    file.unlink(missing_ok=True)
    is_study = command.startswith("study")
    done = run(launcher, command + (" --output {out}" if is_study else " --overview --format json --save-settings {out}"), file)
    if done.returncode:
        sys.exit(f"{name}: {done.stderr}")
    if is_study:
        return {"file": name, "command": command, "cells": len(re.findall(r"^cell \d", done.stderr, re.M))}
    saved = json.loads(file.read_text())["settings"]
    return {"file": name, "command": command, "settings": {key: value for key, value in json.loads(done.stdout)["settings"].items() if key in saved}}


def write(file: Path, entries: list[dict[str, object]]) -> None:
    file.write_text("".join(json.dumps(entry, separators=(",", ":")) + "\n" for entry in entries))


def record(launcher, line):
    command = line.removeprefix("= ")
    with tempfile.TemporaryDirectory() as out:
        done = run(launcher, command, out)
        entry = {"command": command, "status": done.returncode, "files": sorted(file.name for file in Path(out).iterdir())}
    if "--format json" in command:
        values = [json.loads(text) for text in re.split(r"\n(?=\{)", done.stdout)]
        entry["fields"] = sorted(set().union(*map(fields, values)))
        if line.startswith("="):
            if done.returncode or any(value.get("method") == "background" for value in values):
                sys.exit(f"Only a result of a method other than the default keeps its numbers: {command}")
            entry["numbers"] = numbers(values)
    if "--format csv" in command:
        entry["columns"] = done.stdout.splitlines()[0].split(",")
    return entry


def options(launcher, command):
    usage = subprocess.run([launcher, command, "--help"], capture_output=True, text=True, check=True).stdout
    listed = re.findall(r"^ {2,6}(?:-\w, )?(--[a-z-]+)(?:, (--[a-z-]+))?", usage.split("Example:")[0], re.M)
    return {"command": f"{command} --help", "status": 0, "files": [], "options": sorted({*sum(listed, ())} - {""})}


def order(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    version = subprocess.run([sys.argv[1], "--version"], capture_output=True, text=True, check=True).stdout.split()[1]
    files = [file for file in sorted(HERE.glob("*/commands.txt")) if order(file.parent.name) <= order(version)]
    lines = [line for file in files for line in lines_of(file)]
    usages = [options(sys.argv[1], name) for name in sorted({line.removeprefix("= ").split()[0] for line in lines}) if name[0] != "-"]
    unused = {option for usage in usages for option in usage["options"]} - set(" ".join(lines).split())
    if unused:
        sys.exit(f"No recorded command uses {sorted(unused)}.")
    folder = HERE / version
    if (folder / "saved.txt").exists():
        write(folder / "saved.jsonl", [save(sys.argv[1], folder, line) for line in lines_of(folder / "saved.txt")])
    write(folder / "released.jsonl", [record(sys.argv[1], line) for line in lines] + usages)
