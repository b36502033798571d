"""Did this intervention change this proportion? All the statistics are those of the mzoib command, which this package carries."""
from ._commands import backtest, its, power
from ._conditions import InvalidInputError, JavaError, MzoibError, MzoibWarning, NotEstimableError
from ._results import Analysis, Backtest, Power, Units

__all__ = [
    "Analysis", "Backtest", "InvalidInputError", "JavaError", "MzoibError", "MzoibWarning", "NotEstimableError", "Power", "Units",
    "backtest", "its", "power",
]
