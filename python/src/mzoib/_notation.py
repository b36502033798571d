"""How a plot writes the outcome's figures."""
from typing import NamedTuple

from ._call import Json


class Notation(NamedTuple):
    """What the JSON's figures are multiplied by, and the units of a level and of a difference. A unit may be empty."""

    per: float
    level: str
    difference: str


def notation(json: Json) -> Notation:
    kind, scale = json.get("outcomeKind") or "proportion", json.get("outcomeScale") or {}
    units = scale.get("units") or ""
    if kind == "proportion" and not (scale and json.get("settings", {}).get("per")):
        return Notation(100, "%", "points")
    if kind == "proportion" or scale.get("hasExposure"):
        rate = f"per {scale['per']:,.15g} {units}".strip()
        return Notation(scale["per"], rate, rate)
    return Notation(1, units, units or ("points" if kind == "score" else ""))


def titled(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name
