"""What the validation scripts share: the launcher, and the tables that they write into the docs."""
import csv
import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = os.environ.get("MZOIB", ROOT / "mzoib")


def findings(row):
    """Whether a unit's CSV row finds a change in level, in trend, in either, and on average."""
    return [float(row[p]) <= 0.05 for p in ("p_level", "p_trend", "p_any")] \
        + [float(row["average_difference_lower"]) > 0 or float(row["average_difference_upper"]) < 0]


def publish(name, rows):
    """A table that is too long for a page has a CSV file of its name."""
    file = ROOT / "validation" / f"{name}.csv"
    if file.exists():
        with file.open("w") as out:
            csv.writer(out, lineterminator="\n").writerows(rows)
        return
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    lines.insert(1, "|" + "---|" * len(rows[0]))
    table = "\n".join(lines)
    print(table, flush=True)
    block = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.S)
    for page in (ROOT / "docs").glob("*.md"):
        if block.search(page.read_text()):
            page.write_text(block.sub(lambda match: f"{match[1]}{table}\n{match[2]}", page.read_text()))
