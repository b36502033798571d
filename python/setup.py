"""Puts mzoib's jars into the package. A checkout builds them; a source archive already has them."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
JARS = HERE / "src/mzoib/jars"


def bundle() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Installing mzoib from a checkout needs a JDK (17 or later) and Maven (mvn) on the PATH. A built wheel needs neither.")
    subprocess.run([maven, "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Pbundle", f"-Dbundle={JARS}", "package"], cwd=CHECKOUT, check=True)
    # What an earlier build left there would be packed too.
    shutil.rmtree(HERE / "build", ignore_errors=True)


def is_current() -> bool:
    built = max((jar.stat().st_mtime for jar in JARS.glob("*.jar")), default=0)
    return all(source.stat().st_mtime < built for pattern in ("pom.xml", "mzoib-*/pom.xml", "mzoib-*/src/main/**/*") for source in CHECKOUT.glob(pattern))


if (CHECKOUT / "mzoib-cli/pom.xml").exists() and not is_current():
    bundle()
if not any(JARS.glob("*.jar")):
    raise SystemExit("This copy of mzoib has no jars. Install from the python folder of a whole checkout, or from a wheel that was built there.")
setup()
