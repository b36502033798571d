"""One question for the command, which can be asked again for another form of its answer."""
import json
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
        done = _java.run([*self.command, *flags(self.options), *more], self.content, self.is_frame)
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
        return kind(notice["message"], notice["code"], notice["row"] and notice["row"] - self.is_frame, notice["column"], notice["setting"], notice["parts"])

    def warn(self, notices: list[Json], whose: str = "") -> None:
        """The warnings point at the line that called the package."""
        for notice in notices:
            warnings.warn(MzoibWarning(whose + notice["message"], notice["code"]), stacklevel=4)
