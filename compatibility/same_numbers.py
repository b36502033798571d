#!/usr/bin/env python3
"""Fails unless each number of a release's JSON stands at the same place in today's, which may hold more.

Usage: compatibility/same_numbers.py RELEASED.json TODAY.json
"""
import json
import math
import sys
from pathlib import Path


def numbers(value: object, path: str = "") -> dict[str, float]:
    if isinstance(value, (dict, list)):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {place: number for name, item in items for place, number in numbers(item, f"{path}/{name}").items()}
    return {path: value} if isinstance(value, (int, float)) else {}


if __name__ == "__main__":
    released, today = (numbers(json.loads(Path(name).read_text())) for name in sys.argv[1:])
    moved = [f"{path} was {number}, and is {today.get(path)}" for path, number in released.items()
             if not math.isclose(number, today.get(path, math.nan), rel_tol=1e-9)]
    sys.exit("\n".join(moved[:20]) or None)
