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


def spread(rows):
    """Gives each of a cell's named figures a column of its own."""
    header, *body = rows
    names = [next((list(row[j]) for row in body if isinstance(row[j], dict)), None) for j in range(len(header))]
    yield [f"{title}: {name}" if name else title for title, own in zip(header, names) for name in own or [""]]
    for row in body:
        yield [(cell or {}).get(name, "") if name else cell for cell, own in zip(row, names) for name in own or [""]]


def publish(name, rows):
    """Writes a table into the page that has a place for it, and otherwise into a CSV file of its name."""
    block = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.S)
    pages = [page for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")) if block.search(page.read_text())]
    if not pages:
        with (ROOT / "validation" / f"{name}.csv").open("w") as out:
            csv.writer(out, lineterminator="\n").writerows([str(cell).replace("`", "") for cell in row] for row in spread(rows))
        return
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in rows]
    lines.insert(1, "|" + "---|" * len(rows[0]))
    table = "\n".join(lines)
    print(table, flush=True)
    for page in pages:
        page.write_text(block.sub(lambda match: f"{match[1]}{table}\n{match[2]}", page.read_text()))
