"""One question for the command, which can be asked again for another form of its answer."""
import json
import re
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _java
from ._conditions import InvalidInputError, MzoibError, MzoibWarning, NotEstimableError
from ._spelling import flags

Json = dict[str, Any]


@dataclass(frozen=True)
class Call:
    """`content` is the data, and `is_frame` whether their header is a row that the user never saw."""

    command: tuple[str, ...]
    options: dict[str, Any]
    content: bytes = b""
    is_frame: bool = False

    def output(self, *more: str) -> str:
        done = _java.run([*self.command, *flags(self.options), *more], self.content)
        if done.returncode:
            raise self.failure(done.stdout) or _java.failure(done)
        return done.stdout.decode()

    def answer(self, *more: str) -> Json:
        answer: Json = json.loads(self.output("--format=json", *more))
        return answer

    def answer_with_plot(self, *more: str) -> tuple[Json, str]:
        with tempfile.TemporaryDirectory() as folder:
            plot = Path(folder, "plot.svg")
            return self.answer(f"--plot={plot}", *more), plot.read_text(encoding="utf-8")

    def failure(self, printed: bytes) -> MzoibError | None:
        """Where no unit has a result, that of the first stands for all."""
        try:
            answer = json.loads(printed)
        except ValueError:
            return None
        failed = answer["units"][0] if "units" in answer else answer
        notice = failed["error"]
        kind = NotEstimableError if failed["status"] == "not_estimable" else InvalidInputError
        return kind(self.worded(notice["message"]), notice["code"], notice["row"] and notice["row"] - self.is_frame, notice["column"])

    def worded(self, message: str) -> str:
        """In terms of arguments, and of the data frame's rows."""
        def argument(option: re.Match[str]) -> str:
            return "`" + ("from_" if option[1] == "from" else option[1].replace("-", "_")) + "`"

        def keyword(option: str) -> str:
            name, _, value = option.partition(" ")
            return f"{name.replace('-', '_')}={value.strip(chr(39)) or True!r}"

        message = re.sub(r" See 'mzoib \w+ --help'\.", "", message).replace("standard input", "the data")
        message = re.sub(r"option '(\S+)' \(.*\) should be specified only once", r"\1 takes one value, such as a column's name", message)
        message = re.sub(r"mzoib \w+ - (--.*)", lambda command: ", ".join(map(keyword, command[1][2:].split(" --"))), message)
        message = re.sub(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)", argument, message)
        return re.sub(r"\b([Rr]ow) (\d+)", lambda row: f"{row[1]} {int(row[2]) - self.is_frame}", message)

    def warn(self, notices: list[Json], whose: str = "") -> None:
        """The warnings point at the line that called the package."""
        for notice in notices:
            warnings.warn(MzoibWarning(whose + self.worded(notice["message"]), notice["code"]), stacklevel=4)
