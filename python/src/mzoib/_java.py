"""Starts the command that the package carries."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from ._conditions import JavaError

OLDEST = 17
REMEDY = f"Install Java {OLDEST} or later, such as Eclipse Temurin, and put it on the PATH or set JAVA_HOME."


def find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise JavaError(f"Java was not found {f'in JAVA_HOME, which is {home}' if home else 'on the PATH'}. {REMEDY}", "no_java")
    return java


def run(arguments: list[str], content: bytes, is_frame: bool) -> subprocess.CompletedProcess[bytes]:
    """The command words its messages in Python's terms. Java reads accented arguments only in a locale that has them."""
    locale = {"LC_ALL": "C.UTF-8"} if sys.platform == "linux" else {}
    return subprocess.run(
        [find(), "-Xlog:disable", "-XX:-UsePerfData", *shlex.split(os.environ.get("JAVA_OPTS", "")),
         "-Dmzoib.caller=python", f"-Dmzoib.hiddenRows={is_frame:d}", "-cp", str(Path(__file__).parent / "jars" / "*"), "org.mzoib.cli.Main", *arguments],
        input=content, capture_output=True, env={**os.environ, **locale})


def failure(done: subprocess.CompletedProcess[bytes]) -> JavaError:
    """Why a run gave no answer at all."""
    said = subprocess.run([find(), "-version"], capture_output=True, text=True, errors="replace").stderr
    version = re.search(r'version "((\d+)[^"]*)"', said)
    if version is None:
        return JavaError(f"Java does not start. {REMEDY}", "no_java")
    if int(version[2]) < OLDEST:
        return JavaError(f"This Java is too old: it is version {version[1]}. {REMEDY}", "old_java")
    return JavaError("mzoib gave no answer: " + (done.stderr + done.stdout[:500]).decode(errors="replace").strip(), "java_failed")
