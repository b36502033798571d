"""The default method, programmed from docs/method.md alone, with dense matrices.

It covers one series with one intervention and no covariates, without the shortcuts that save time, and takes its constants from the page's tables. Run

    OPENBLAS_NUM_THREADS=1 python3 validation/dense.py

to analyse the series in dense-series.csv and write dense.csv, both beside this script. It needs NumPy and SciPy.
"""
import csv
import re
from dataclasses import dataclass, field, replace
from itertools import combinations_with_replacement, groupby, product
from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np
from scipy import optimize, stats
from scipy.special import expit, logit, ndtri, softmax

Array = Any
Span = tuple[float, float]  # The first and the last period.
HERE = Path(__file__).resolve().parent
PAGE = (HERE.parent / "docs" / "method.md").read_text(encoding="utf-8").replace("\u2212", "-")
ALPHA = 0.05


def table(name: str) -> list[list[str]]:
    """The cells of the page's tables whose marker matches the name, without their rules."""
    blocks = re.findall(rf"<!-- {name} -->\n(.*?)<!-- end -->", PAGE, re.S)
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for block in blocks for line in block.splitlines() if not line.startswith("|-")]


LISTS = {row[0]: [float(x) for x in row[1].split(",")] for row in table(r"constants-\w+") if row[0] != "Constant"}
C: dict[str, Any] = {name: int(x[0]) if x[0].is_integer() else x[0] for name, x in LISTS.items()}
STRUCTURES = list(zip(LISTS["persistences"], LISTS["shockVariances"]))


@dataclass
class Rows:
    t: Array
    y: Array
    cases: Array  # 0 for shares without denominators.
    tau: int
    season: int

    def only(self, keep: Array) -> "Rows":
        return replace(self, t=self.t[keep], y=self.y[keep], cases=self.cases[keep])

    @property
    def m(self) -> Array:
        gap, steps = np.minimum(self.y, 1 - self.y), abs(np.diff(self.y))
        if self.cases.all() or gap.all():
            return np.where(self.cases, self.cases, 1e14)
        case = min([*gap[gap > 0], np.median(steps[steps > 0]) if steps.any() else 1])
        return np.full(len(gap), 1 / (np.mean(gap == 0) * case))


@dataclass
class Found:
    aside: list[float] = field(default_factory=list)
    shifts: list[Span] = field(default_factory=list)
    effects: list[Span] = field(default_factory=list)


def indicators(t: Array, spans: list[Span]) -> list[Array]:
    return [1.0 * ((first <= t) & (t <= last)) for first, last in spans]


def design(t: Array, columns: list[Array]) -> Array:
    """The intercept, and each column that is not collinear with those before it."""
    x = np.ones((len(t), 1))
    for column in columns:
        if np.linalg.matrix_rank(np.c_[x, column]) > x.shape[1]:
            x = np.c_[x, column]
    return x


# The working series

class Working(NamedTuple):
    z: Array
    h: Array
    binomial: float  # B
    smooth: Array  # The smooth share.
    large: bool


def extra_variance(rows: Rows, z: Array, b: Array) -> float:
    variances = []
    for lag, fewest in [(1, 3), (rows.season, 8)]:
        differences = (z[:, None] - z)[rows.t[:, None] - rows.t == lag]
        if lag and len(differences) >= fewest:
            variances.append((stats.median_abs_deviation(differences) / 0.6745) ** 2 / 2)
    return max(0, min(variances, default=0) - float(np.median(b)))


def angular(rows: Rows) -> Array:
    m = np.median(rows.m)
    return 2 * np.arcsin(np.sqrt((rows.y * m + 3 / 8) / (m + 3 / 4)))


def working_series(rows: Rows) -> Working:
    """The log odds of large counts, or the angular series of small ones."""
    y, m = rows.y, rows.m
    large = bool(np.all(y * (1 - y) > 0) and np.median(m * np.minimum(y, 1 - y)) >= C["fewestEvents"])
    z = np.log((m * y + 0.5) / (m * (1 - y) + 0.5)) if large else angular(rows)
    v = expit([z[max(0, i - C["neighbours"]):i + C["neighbours"] + 1].mean() for i in range(len(z))]) if large else None
    b = 1 / (m * v * (1 - v)) if large else 1 / (m + 0.5)
    extra = extra_variance(rows, z, b)
    return Working(z + large * (1 - 2 * y) * extra / 2, b + extra, np.sum(1 / (b + extra)) / np.sum(1 / b), v, large)


def linearized(y: Array, m: Array, x: Array, phi: float) -> Working:
    """The series around Firth's logistic regression on x, fitted to m/phi cases."""
    eta = np.full(len(y), logit((m @ y + 0.5) / (m.sum() + 1)))
    for _ in range(1000):
        v = expit(eta)
        h = phi / (m * v * (1 - v))
        hat = x @ np.linalg.solve(x.T / h @ x, x.T / h)
        z = eta + (m / phi * (y - v) + np.diag(hat) * (0.5 - v)) * h
        step = hat @ z - eta
        if abs(step).max() < 1e-10:
            return Working(z, h, 1 / phi, v, False)
        eta += step / max(2, abs(step).max())
    raise ArithmeticError("The logistic regression did not converge")


def overdispersion(rows: Rows, x: Array) -> float:
    v = linearized(rows.y, rows.m, x, 1).smooth
    return max(1, np.sum(np.diff(np.sqrt(rows.m) * (rows.y - v)) ** 2) / (2 * np.sum(v * (1 - v))))


def tempered(d: Array) -> Array:
    return np.clip(d, -1, 1) + np.sign(d) * np.log(np.maximum(abs(d), 1))


# The model

class Model(NamedTuple):
    rho: float
    a: float
    r: float
    c: float
    q: float
    prior: float


def models(work: Working, season: int, steady: bool, flat_trend: bool = False) -> list[Model]:
    kind = 1 if not work.large else 2 if work.binomial > C["mostlyCounting"] else 3
    weights = (float(row[kind]) for row in table("weights")[1:])
    lists: list[Any] = [STRUCTURES, LISTS["varianceRatios"], LISTS["seasonSizes"], LISTS["trendVariances"]]
    structures, ratios, sizes, trends = ([(entry, next(weights)) for entry in entries] for entries in lists)
    choices = product(structures, ratios, sizes if season else [(0, 1)], [(0, 1)] if flat_trend else trends)
    return [Model(rho, a, r, c, q, w1 * w2 * w3 * w4) for ((rho, a), w1), (r, w2), (c, w3), (q, w4) in choices if rho < 1 or not steady]


def seasonal_correlation(rows: Rows) -> Array:
    lag, j = abs(rows.t[:, None] - rows.t), np.arange(1.0, min(C["harmonics"], rows.season // 2) + 1)
    w = j ** C["harmonicDecay"]
    return (np.cos(2 * np.pi * np.outer(np.arange(lag.max() + 1), j / rows.season)) @ (w / w.sum()))[lag]


def covariance(rows: Rows, noise: Array, model: Model) -> Array:
    """The covariance of z in units of sigma squared, for noise variances in units of their harmonic mean."""
    t, (rho, a, r, c, q, _) = rows.t, model
    g = np.where(t < rows.tau, r ** -0.5, r ** 0.5)
    lag = abs(t[:, None] - t)
    if rho < 1:
        state = np.sqrt(np.outer(noise * g, noise * g)) * a / (1 - rho ** 2) * rho ** lag
    else:
        walked = a * np.cumsum(g * np.diff(t, prepend=t[0]))
        state = np.minimum.outer(walked, walked)
    return np.diag(noise * g) + state + (1 + a) * (c * seasonal_correlation(rows) + q * np.outer(t, t) / 144)


# Estimation

def silent(y: Array, h: Array = None) -> int:
    """The degrees of freedom that silent runs take. A linearized series gives its noise variances h."""
    runs = np.split(np.arange(len(y)), np.flatnonzero(np.diff(y)) + 1)
    at_bound = [run for run in runs if y[run[0]] in (0, 1) and (h is None or 1 / h[run[0]] < C["silentWeight"] * np.mean(1 / h))]
    return sum(len(run) - 2 for run in at_bound if len(run) > C["longestRun"])


class Fit:
    """Generalized least squares under one model."""

    def __init__(self, rows: Rows, work: Working, model: Model, x: Array, lost: int, fewest: int = 3):
        precision, z = np.mean(1 / work.h), work.z - work.z.mean()
        sigma = covariance(rows, work.h * precision, model)
        inverse = np.linalg.inv(sigma)
        self.model, self.floor = model, work.binomial * np.sqrt(model.r) / precision / (1 + model.a if model.rho < 1 else 1)
        self.spread = np.linalg.inv(x.T @ inverse @ x)
        self.estimator = self.spread @ x.T @ inverse
        self.p = inverse - inverse @ x @ self.estimator
        self.pz = self.p @ z
        self.s = max(z @ self.pz, 1e-12)  # The forecast divides by the variance, even of a series that never varies.
        self.nu = max(len(z) - x.shape[1] - lost, min(fewest, len(z) - x.shape[1]))
        self.variance = self.s / self.nu
        self.log_weight = np.log(model.prior) - (np.linalg.slogdet(sigma)[1] - np.linalg.slogdet(self.spread)[1] + self.deviance(self.s)) / 2

    def deviance(self, s: Array) -> Array:
        variance = np.maximum(s / self.nu, self.floor)
        return self.nu * (np.log(variance) - 1) + s / variance

    def factors(self, w: Array, kappa: Array) -> Array:
        """The Bayes factor of each column of w."""
        wpw, k = np.sum(w * (self.p @ w), axis=0), kappa * (1 + self.model.a)
        return np.exp((self.deviance(self.s) - self.deviance(self.s - (self.pz @ w) ** 2 / (wpw + 1 / k))) / 2) / np.sqrt(1 + k * wpw)


def posterior(fits: list[Fit], drift_odds: float = 1) -> Array:
    return softmax([fit.log_weight + np.log(drift_odds) * (fit.model.rho == 1) for fit in fits])


def by_structure(fits: list[Fit], weights: Array) -> list[list[tuple[Fit, float]]]:
    return [list(group) for _, group in groupby(zip(fits, weights + 1e-300), key=lambda entry: entry[0].model[:2])]


# The test

class Shape(NamedTuple):
    kind: str
    w: Array
    weight: float
    kappa: float


class Verdict(NamedTuple):
    p: float
    direction: float
    best: Shape  # The best fixed shape.
    trapezoid: list[Array]  # The trapezoid, if it does better still.


def trapezoids(rows: Rows, z: Array) -> list[Array]:
    """The trapezoid that fits best, if there is room for one."""
    t, tau, end = rows.t, rows.tau, rows.t[-1]
    grid = [*range(tau - 1, end, 1 + (end - tau) // 40), end]
    corners = [(t0, t1, t2, t3) for i, t0 in enumerate(grid) if t0 < tau + C["latestEffect"]
               for t1, t2, t3 in combinations_with_replacement([*grid[i + C["trapezoidRise"]:], end + 1], 3) if t2 < t3 <= end or t2 == end < t3]
    if not corners:
        return []
    t0, t1, t2, t3 = np.array(corners).T[:, :, None]
    w = np.clip(np.minimum((t - t0) / (t1 - t0), (t3 - t) / (t3 - t2)), 0, 1)
    e = z - z[t < tau][-C["trapezoidBase"]:].mean()
    return [w[np.argmax((w @ e) ** 2 / np.maximum(np.sum(w * w, axis=1), 1e-12))]]


def shapes(rows: Rows, z: Array, effects: list[Span]) -> list[Shape]:
    t, tau, end = rows.t, rows.tau, rows.t[-1]
    builds = [3 * 2 ** i for i in range(20) if tau + 3 * 2 ** i <= end]
    delays = range(1, min(C["latestStep"], end - tau - 2) + 1)
    later = np.arange(tau, end + 1)
    found = [later[inside == side] for inside in indicators(later, effects) for side in (1, 0)]
    found = [periods for periods in found if len(periods) >= C["shortestEffect"] and periods[0] <= tau + C["latestEffect"]]
    return [Shape("step", 1.0 * (t >= tau), C["step"], C["stepVariance"]),
            *(Shape("build", np.clip((t - tau + 1) / d, 0, 1), C["builds"] / len(builds), C["otherVariance"]) for d in builds),
            *(Shape("late", 1.0 * (t >= tau + d), C["lateSteps"] / len(delays), C["otherVariance"]) for d in delays),
            Shape("bend", np.maximum(t - tau + 1, 0) / (end - tau + 1), C["bend"], C["largeVariance"]),
            *(Shape("trapezoid", w, C["trapezoid"], C["largeVariance"]) for w in trapezoids(rows, z)),
            *(Shape("found", 1.0 * np.isin(t, periods), C["foundEffect"], C["largeVariance"]) for periods in found)]


def p_value(log_factor: float, steady: bool) -> float:
    heads, drifting, _, simulated = table("verdict")
    x, y = np.array((simulated if steady else drifting)[1:], float), logit([float(head.split("=")[1]) for head in heads[1:]])
    return expit(np.interp(log_factor, x, y) + min(log_factor - x[0], 0) * (y[1] - y[0]) / (x[1] - x[0]) - max(log_factor - x[-1], 0))


def the_test(rows: Rows, found: Found, steady: bool) -> Verdict:
    work, x = working_series(rows), design(rows.t, indicators(rows.t, found.shifts))
    tried, fits = shapes(rows, work.z, found.effects), [Fit(rows, work, model, x, silent(rows.y), 4) for model in models(work, rows.season, steady)]
    kinds, w, weights, kappa = (np.array(column) for column in zip(*tried))
    parts = np.array([(1 - C["tailWeight"]) * fit.factors(w.T, kappa) + C["tailWeight"] * fit.factors(w.T, C["tailVariance"] * kappa) for fit in fits])
    parts *= (posterior(fits) * [C["wilder"] if fit.model.r > 1 else 1 for fit in fits])[:, None]
    products = weights * parts.sum(axis=0)
    factor = products.sum() / weights.sum() / (C["afterOutlier"] if rows.tau - 1 in found.aside else 1)
    best, top = np.argmax(products * ~np.isin(kinds, ["trapezoid", "found"])), products.argmax()
    direction = np.sign(parts[:, top] @ [fit.pz @ w[top] / (w[top] @ fit.p @ w[top]) for fit in fits])
    return Verdict(p_value(np.log(factor), steady), direction, tried[best], list(w[(kinds == "trapezoid") & (products > products[best])]))


# The fitted design

class FittedDesign:
    """The whole series under the effects that fit best, averaged over the models as for any coefficient."""

    def __init__(self, rows: Rows, found: Found, verdict: Verdict, steady: bool):
        t, shifts, whole = rows.t, indicators(rows.t, found.shifts), working_series(rows)
        terms = [*shifts, verdict.best.w, *verdict.trapezoid, *([t >= rows.tau] if shifts else []), *indicators(t, found.effects)]
        if not whole.large:
            x = design(t, [t, *terms])
            whole = linearized(rows.y, rows.m, x, overdispersion(rows, x))
        self.rows, self.whole, self.x, self.shifts = rows, whole, design(t, terms), slice(1, 1 + len(shifts))
        self.fits = [Fit(rows, whole, model, self.x, silent(rows.y, whole.h)) for model in models(whole, rows.season, steady)]
        self.weights = posterior(self.fits, C["driftOdds"])

    def season(self) -> Array:
        """The season's best linear unbiased prediction."""
        return seasonal_correlation(self.rows) @ (self.weights @ [fit.model.c * (1 + fit.model.a) * fit.pz for fit in self.fits])

    def sum_of_shifts(self, loads: Array) -> tuple[float, float]:
        """The estimate and the variance of a weighted sum of the shifts' coefficients."""
        t, whole, nu, part = self.rows.t, self.whole, self.fits[0].nu, self.shifts
        x = np.c_[self.x, t]
        binomial = np.linalg.inv(x.T / whole.h @ x)
        free, through_trend = loads @ binomial[part, part] @ loads, (loads @ binomial[part, -1]) ** 2 / binomial[-1, -1]
        mixture = []
        for group in by_structure(self.fits, self.weights):
            w, size, variance, taken = np.transpose([(w, loads @ f.estimator[part] @ whole.z, f.variance * loads @ f.spread[part, part] @ loads,
                                                      1 - f.model.q * (1 + f.model.a) / 144 * t @ f.p @ t) for f, w in group])
            location = w @ size / w.sum()
            least = whole.binomial * (free - w @ taken / w.sum() * through_trend) * (nu - 1) / (nu + 1.5)
            mixture.append((w.sum(), location, max(w @ (variance + (size - location) ** 2) / w.sum(), least)))
        w, locations, squares = np.transpose(mixture)
        return w @ locations, w @ (squares + (locations - w @ locations) ** 2)


# Outliers and shifts

def mean(x: Array, first: int, last: int) -> float:
    """The mean of those of the rows first to last that exist. Without any it is NaN, which fails every comparison."""
    part = x[max(first, 0):max(last + 1, 0)]
    return part.mean() if len(part) else np.nan


def jump(x: Array, i: int) -> float:
    return mean(x, i, i + C["fewestKept"] - 1) - mean(x, i - C["fewestKept"], i - 1)


def runs_tried(rows: Rows, x: Array, found: Found) -> list[tuple[int, int]]:
    t, n, k = rows.t, len(rows.t), C["fewestKept"]
    size = [0, *(abs(jump(x, i)) / np.sqrt(1 / min(i, k) + 1 / min(n - i, k)) for i in range(1, n)), 0]
    known = {np.sum(t < rows.tau), *(i for first, last in found.shifts + found.effects for i in (np.sum(t < first), np.sum(t <= last)))}
    peaks = [i for i in range(1, n - 1) if size[i - 1] <= size[i] >= size[i + 1] and i not in known]
    starts = {*known, *sorted(peaks, key=lambda i: -size[i])[:C["jumpsTried"]]}
    return [(i, i + length - 1) for length in range(n, 0, -1) for i in range(n - length + 1) if length <= C["longestRun"] or i in starts]


def factor_needed(i: int, j: int, n: int, n0: int) -> float:
    usual = C["bayesFactor"] * max(1, n / C["shortSeries"])
    if j - i >= C["longestRun"]:
        return usual * (C["anyLength"] if j < n - 1 else 1)
    return C["factorAtDate"] if j == n0 - 1 else usual


def continues_effect(x: Array, i: int, n0: int) -> bool:
    """Whether a late run that begins in row i ends an effect, or is gradual."""
    k, r = C["fewestKept"], C["beside"]
    change = mean(x, max(n0, i - k), i - 1) - mean(x, n0 - k, n0 - 1)
    near = mean(x, i + 1, i + r - 1) - mean(x, i - r, i - 2)
    whole = mean(x, min(i + r + 1, len(x) - r + 1), i + 2 * r) - mean(x, i - 2 * r - 1, i - r - 2)
    return change * jump(x, i) < 0 and abs(change) > C["undone"] * abs(jump(x, i)) or abs(near) < C["abrupt"] * abs(whole)


def has_room(rows: Rows, shifts: list[Span]) -> bool:
    t, later = rows.t, rows.t >= rows.tau
    terms = 4 + len(shifts)
    return design(t, [t, later, later * t, *indicators(t, shifts)]).shape[1] == terms <= len(t) - C["fewestKept"]


def could_be_outlier(i: int, j: int, n: int) -> bool:
    return j - i < C["longestRun"] and not (j == n - 1 and n - i >= C["shortestShift"])


def with_run(rows: Rows, x: Array, found: Found, i: int, j: int) -> Found:
    """What is known once the run of rows i to j is taken. x is the angular series without its season."""
    t, tau, n, n0, r = rows.t, rows.tau, len(rows.t), np.sum(rows.t < rows.tau), C["beside"]
    span = (t[i], t[j] if j < n - 1 else np.inf)
    as_effect = found if span in found.effects else replace(found, effects=found.effects + [span])
    length, brief, sides = j - i + 1, j - i < C["longestRun"], (mean(x, i - r, i - 1), mean(x, j + 1, j + r))
    if length >= C["shortestEffect"] and tau <= t[i] <= tau + C["latestBrief" if brief else "latestEffect"]:
        return as_effect
    between = brief and abs(mean(x, i, j) - np.mean(sides)) <= C["between"] * np.ptp(sides)
    if could_be_outlier(i, j, n) and not between or j == n0 - 1 and length < C["earliestShift"]:
        aside = sorted(found.aside + list(t[i:j + 1]))
        joined = next(run for run in np.split(aside, np.flatnonzero(np.diff(aside) > 1) + 1) if t[i] in run)
        kept = np.delete(t, range(i, j + 1))
        enough = (i >= n0 or np.sum(kept < tau) >= C["fewestKept"]) and (j < n0 or np.sum(kept >= tau) >= C["fewestKept"])
        return replace(found, aside=aside) if enough and len(joined) <= C["longestRun"] else found
    if between and j != n0 - 1:
        return found
    if t[i] > tau:
        if continues_effect(x, i, n0) or not has_room(rows, found.shifts + [span]):
            return as_effect
        base = mean(x, i - r - 1, i - 2)
        early = int((x[i - 1] - base) / (mean(x, i, i + r - 1) - base) >= 1 / 3)
        return Found(sorted(found.aside + list(t[i - early:j + 1])), found.shifts, [])
    if 0 < i <= n0 - C["earliestShift"] and (j < n0 - 1 or i > C["longestRun"] and j in (n0 - 1, n - 1)):
        shifts = found.shifts + [span if j < n0 - 1 else (t[i], np.inf)]
        return replace(found, shifts=shifts) if has_room(rows, shifts) else found
    return found


def outliers_and_shifts(series: Rows) -> Found:
    found = Found()
    for _ in range(C["rounds"]):
        rows = series.only(~np.isin(series.t, found.aside))
        t, work, verdict, share = rows.t, working_series(rows), the_test(rows, found, False), rows.y.mean()
        adjusted = angular(rows) - np.sqrt(share * (1 - share)) * FittedDesign(rows, found, verdict, False).season()
        best, runs = verdict.best, runs_tried(rows, adjusted, found)
        step = [t >= rows.tau] if best.kind == "build" else []
        x = design(t, [t, best.w, np.maximum(t - rows.tau + 1, 0), *step, *indicators(t, found.shifts + found.effects)])
        w = np.transpose(indicators(t, [(t[i], t[j]) for i, j in runs]))
        fits = [Fit(rows, work, model, x, silent(rows.y), 2) for model in models(work, rows.season, False, flat_trend=True)]
        factors = sum(weight * fit.factors(w, C["runVariance"]) for weight, fit in zip(posterior(fits), fits) if fit.model.r == 1 or weight >= C["likelyChange"])
        excess = factors / [factor_needed(i, j, len(t), np.sum(t < rows.tau)) for i, j in runs]
        before = found
        outliers: list[int] = []
        # Runs that differ by columns of X have the same factor. The longest of them goes first, and then the earliest.
        for i, j in (runs[k] for k in np.argsort(-np.log(excess).round(6), kind="stable") if excess[k] > 1):
            more = with_run(rows, adjusted, found, i, j)
            if more.aside != found.aside and could_be_outlier(i, j, len(t)) and all(abs(i - other) >= C["shortSeries"] for other in outliers):
                found, outliers = more, [*outliers, i]
            elif more != found and not outliers:
                found = more
                break
        if found == before:
            break
    return found


# The forecast

class Forecast:
    """The expected shares v of the rows, and the intervals of effects."""

    def __init__(self, rows: Rows, found: Found, steady: bool):
        self.rows, self.earlier = rows, rows.t < rows.tau
        self.disturbed = C["afterDisturbance"] if found.shifts or any(t < rows.tau for t in found.aside) else 1
        self.series_that_is_forecast(found, steady)
        self.point_forecast(steady)

    def series_that_is_forecast(self, found: Found, steady: bool) -> None:
        rows, t, earlier = self.rows, self.rows.t, self.earlier
        self.fitted = FittedDesign(rows, found, the_test(rows, found, False), steady)
        whole, shifts = self.fitted.whole, self.fitted.x[:, self.fitted.shifts]
        self.whole, self.offset = whole, shifts @ [self.fitted.sum_of_shifts(loads)[0] for loads in np.eye(len(found.shifts))]
        self.centred = (shifts - np.average(shifts[earlier], axis=0, weights=1 / whole.h[earlier]))[~earlier]
        own = whole if whole.large else linearized(rows.y[earlier], rows.m[earlier], design(t[earlier], [self.offset[earlier]]), 1 / whole.binomial)
        n0 = earlier.sum()
        self.own, self.centre = own._replace(z=own.z[:n0] - self.offset[:n0], h=own.h[:n0]), logit(own.smooth[n0 - 1]) - self.offset[n0 - 1]
        self.precision = np.mean(1 / self.own.h)

    def predict(self, fit: Fit, later_h: Array) -> tuple[Array, Array]:
        """The best linear unbiased prediction of the later z, and its errors' covariance in units of sigma squared."""
        n0, sigma = len(self.own.z), covariance(self.rows, np.r_[self.own.h, later_h] * self.precision, fit.model)
        gain = sigma[n0:, :n0] @ fit.p + fit.estimator
        error = np.c_[-gain, np.eye(len(gain))]
        return gain @ self.own.z, error @ sigma @ error.T

    def point_forecast(self, steady: bool) -> None:
        before, own, self.fits = self.rows.only(self.earlier), self.own, []
        lost = silent(before.y, own.h)
        for model in models(self.whole, before.season, steady):
            if model.r == 1:
                reach = C["trendReach"] / Fit(before, own, model._replace(q=0), design(before.t, [before.t]), lost).variance
                self.fits.append(Fit(before, own, model._replace(q=min(model.q, reach / (1 + model.a))), design(before.t, []), lost))
        self.weights = posterior(self.fits)
        self.f = self.weights @ [self.predict(fit, np.full(np.sum(~self.earlier), own.h[-1]))[0] for fit in self.fits]
        self.v = expit((self.f if self.whole.large else self.centre + tempered(self.f - self.centre)) + self.offset[~self.earlier])

    def interval(self, part: slice) -> tuple[float, float, float]:
        """The mean effect over some of the later rows, and the ends of its interval."""
        rows, whole, earlier, later, v, n0 = self.rows, self.whole, self.earlier, ~self.earlier, self.v, len(self.own.z)
        counting, slope, h_mean = whole.binomial if whole.large else 1, whole.smooth * (1 - whole.smooth), whole.h[earlier].mean()
        h1 = (1 - counting) * h_mean + counting * h_mean / np.mean(1 / (rows.m * slope)[earlier]) / (rows.m[later] * v * (1 - v))
        h = np.maximum(h1, whole.h[later] * (slope[later] / (v * (1 - v))) ** 2)
        d = np.zeros(len(v))
        d[part] = (v * (1 - v))[part] / len(v[part])
        nu, mixture = self.fits[0].nu - 1 + C["priorPeriods"], []
        offset_variance = self.fitted.sum_of_shifts(d @ self.centred)[1] if self.centred.size else 0
        for group in by_structure(self.fits, self.weights):
            rho, a = group[0][0].model[:2]
            w, variance, floor, mu, e = np.transpose([(w, f.variance, f.floor, d @ z, d @ errors @ d) for f, w in group for z, errors in [self.predict(f, h)]])
            location, prior = w @ mu / w.sum(), C["priorPeriods"] / (self.precision * (1 + a))
            steadied = max(((self.fits[0].nu - 1) * w @ variance / w.sum() + prior) / nu, floor[0] * nu / (nu + 2.5))
            square = self.disturbed * steadied * (w @ (variance * e + (mu - location) ** 2)) / (w @ variance) + offset_variance
            known = covariance(rows, np.r_[self.own.h, h] * self.precision, Model(rho, a if rho < 1 else 0, 1, 0, 0, 1))
            noise = d @ np.linalg.inv(np.linalg.inv(known)[n0:, n0:]) @ d
            mixture.append((w.sum(), location - d @ self.f, np.sqrt(square), self.disturbed * steadied * noise / square))
        w, locations, scales, noise_shares = np.transpose(mixture)
        psi, expected, observed, ends = counting * w @ noise_shares, v[part].mean(), rows.y[later][part].mean(), []
        for level, bound in [(1 - ALPHA / 2, 1), (ALPHA / 2, 0)]:
            error = optimize.brentq(lambda x: w @ stats.t.cdf((x - locations) / scales, nu) - level, -1e4, 1e4)
            rest = error / (expected * (1 - expected)) * np.sqrt(max(1 - psi, 0))
            if not whole.large and rest * (0.5 - expected) > 0:
                rest = tempered(rest)
            end = expected + np.sign(error) * np.sqrt((expit(logit(expected) + rest) - expected) ** 2 + psi * error ** 2)
            ends.append(bound if np.all(rows.y[earlier] == bound) else np.clip(end, 0, 1))
        return observed - expected, observed - ends[0], observed - ends[1]


# The course

def the_course(t: Array, difference: Array, variance: Array) -> list[tuple[slice, float]]:
    """The stretches, each with its slope."""
    n = len(t)
    variance = variance * max(1, np.median(np.diff(difference) ** 2 / (variance[1:] + variance[:-1])) / 0.455)
    penalty, slope_penalty = np.log(max(n, 12)) * np.array([C["penalty"], C["slopePenalty"]])
    lines = {}
    for i, j in [(0, 1), *((i, j) for i in range(n) for j in range(i + 2, n + 1))]:
        w = 1 / variance[i:j]
        x, y = (values[i:j] - w @ values[i:j] / w.sum() for values in (t, difference))
        slope = w @ (x * y) / (w @ x ** 2) if j - i >= 3 else 0
        lines[i, j] = min((w @ y ** 2, 0), (w @ (y - slope * x) ** 2 + slope_penalty, slope))
    while True:
        best: list[tuple[float, list[int]]] = [(0, [0])]
        for j in range(1, n + 1):
            best.append(min((best[i][0] + lines[i, j][0] + penalty, best[i][1] + [j]) for i in range(j) if (i, j) in lines))
        cuts = best[n][1]
        if len(cuts) - 1 <= C["mostStretches"]:
            break
        penalty *= 1.5
    stretches = []
    for i, j in zip(cuts, cuts[1:]):
        slope = lines[i, j][1]
        k = i + np.sum(t[i:j] < t[i:j].mean() - difference[i:j].mean() / slope) if slope else i
        stretches += [(slice(i, k), slope), (slice(k, j), slope)] if min(k - i, j - k) >= max(2, (j - i) / 5) else [(slice(i, j), slope)]
    return stretches


def the_headline(verdict: Verdict, stretches: list[tuple[slice, float]], interval: Callable, steady: bool) -> tuple[float, slice, tuple]:
    """The final p-value, the rows that are quoted, and their effect with its interval."""
    p, everything = verdict.p, slice(0, stretches[-1][0].stop)
    if p < ALPHA:
        widening = 1 if len(stretches) == 1 and not stretches[0][1] else ndtri(ALPHA / 4 / len(stretches)) / ndtri(ALPHA / 2)
        quotes = []
        for part, _ in stretches:
            size, *ends = interval(part)
            near, far = ends if size > 0 else ends[::-1]
            quotes.append((part, size, size - (size - near) * (widening if near * far > 0 else 1), far))
        clear = [quote for quote in quotes if quote[2] * quote[3] > 0]
        if clear:
            part, size, near, far = max(clear, key=lambda quote: (quote[0].stop - quote[0].start) * quote[1] ** 2)
            return p, part, (size, *sorted([near, far]))
        part, size, _, far = max(quotes, key=lambda quote: verdict.direction * quote[1] / abs(quote[1] - quote[2]))
        if size * verdict.direction > 0:
            return p, part, (size, *sorted([size * (1 - ndtri(ALPHA / 2) / ndtri(p / 2)), far]))
        p = max(p_value(0, steady), ALPHA)
    size, lower, upper = interval(everything)
    return p, everything, (size, min(lower, 0), max(upper, 0))


def analyse(records: list[dict[str, str]]) -> dict[str, str]:
    first, steady = records[0], records[0]["background"] == "steady"
    y = np.array([float(r["share"]) if r["share"] else int(r["events"]) / int(r["cases"]) for r in records])
    m = np.array([float(r["cases"] or 0) for r in records])
    series = Rows(np.array([int(r["period"]) for r in records]), y, m, int(first["intervention"]), {"month": 12, "quarter": 4, "year": 0}[first["cadence"]])
    found = outliers_and_shifts(series)
    rows = series.only(~np.isin(series.t, found.aside))
    forecast, later = Forecast(rows, found, steady), rows.t >= rows.tau
    t, whole, average = rows.t[later], forecast.whole, forecast.interval(slice(None))
    variance = (whole.h * (whole.smooth * (1 - whole.smooth)) ** 2)[later] + C["drift"] * ((average[2] - average[1]) / 2 / ndtri(1 - ALPHA / 2)) ** 2
    variance += (average[0] * stats.variation(forecast.v * (1 - forecast.v))) ** 2
    p, part, headline = the_headline(the_test(rows, found, steady), the_course(t, rows.y[later] - forecast.v, variance), forecast.interval, steady)
    numbers = [p, forecast.v.mean(), forecast.v[-1], *(headline if len(t[part]) == len(t) else average), t[part][0], t[part][-1], *headline]
    names = "p forecast last_forecast average average_lower average_upper headline_from headline_to headline headline_lower headline_upper".split()
    return {"series": first["series"], **{name: f"{x:.6g}" for name, x in zip(names, numbers)}, "set_aside": " ".join(map(str, found.aside))}


def main() -> None:
    with open(HERE / "dense-series.csv", newline="") as source:
        results = [analyse(list(records)) for _, records in groupby(csv.DictReader(source), key=lambda record: record["series"])]
    with open(HERE / "dense.csv", "w", newline="") as target:
        writer = csv.DictWriter(target, list(results[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(results)


if __name__ == "__main__":
    main()
