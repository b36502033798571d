"""Prints more-copulas.csv. Derivatives are numerical, so that they share no algebra with the Java code."""
from mpmath import mp, mpf, betainc, diff, exp, findroot, gamma, inf, log, pi, quad, sqrt

POINTS = [("0.3", "0.6"), ("0.05", "0.05"), ("0.99", "0.99"), ("0.905", "0.05"), ("0.0001", "0.0002"), ("0.5", "0.9999")]
BASES = {
    "clayton": lambda u, v, t: (u**-t + v**-t - 1) ** (-1 / t),
    "gumbel": lambda u, v, t: exp(-(((-log(u)) ** t + (-log(v)) ** t) ** (1 / t))),
    "joe": lambda u, v, t: 1 - ((1 - u) ** t + (1 - v) ** t - ((1 - u) * (1 - v)) ** t) ** (1 / t),
    "amh": lambda u, v, t: u * v / (1 - t * (1 - u) * (1 - v)),
}
ROTATIONS = {
    "": lambda c, u, v: c(u, v),
    "-90": lambda c, u, v: v - c(1 - u, v),
    "-180": lambda c, u, v: u + v - 1 + c(1 - u, 1 - v),
    "-270": lambda c, u, v: u - c(u, 1 - v),
}


def show(family, parameters, u, v, *values):
    print(family, parameters, u, v, *(repr(float(x)) for x in values), sep=",")


def archimedean(base, rotation, theta):
    mp.dps = 200
    cdf = lambda u, v: ROTATIONS[rotation](lambda a, b: BASES[base](a, b, mpf(theta)), u, v)
    for u, v in POINTS:
        at = (mpf(u), mpf(v))
        show(base + rotation, theta, u, v, cdf(*at), diff(cdf, at, (1, 0)), diff(cdf, at, (1, 1)))


def t_density(x, n):
    return gamma((n + 1) / 2) / gamma(n / 2) / sqrt(n * pi) * (1 + x * x / n) ** (-(n + 1) / 2)


def t_cdf(x, n):
    tail = betainc(n / 2, mpf(1) / 2, 0, n / (n + x * x), regularized=True) / 2
    return tail if x < 0 else 1 - tail


def student(rho, df):
    mp.dps = 30
    r, n = mpf(rho), mpf(df)
    given = lambda x, y: t_cdf((y - r * x) / sqrt((n + x * x) * (1 - r * r) / (n + 1)), n + 1)
    for u, v in POINTS:
        x, y = (findroot(lambda q: t_cdf(q, n) - mpf(p), (-200, 201), solver="bisect", maxsteps=200) for p in (u, v))
        knots = sorted({-inf, x} | {k for k in (x - 20, x - 3, x - 1, 0, y / r - 1, y / r, y / r + 1) if k < x})
        cdf = quad(lambda s: t_density(s, n) * given(s, y), knots)
        joint = (1 + (x * x - 2 * r * x * y + y * y) / (n * (1 - r * r))) ** (-n / 2 - 1) / (2 * pi * sqrt(1 - r * r))
        show("student-t", rho + " " + df, u, v, cdf, given(x, y), joint / t_density(x, n) / t_density(y, n))


print("family,parameter,u,v,cdf,conditional,density")
for theta in ("1", "1.8", "25"):
    archimedean("joe", "", theta)
for base, theta in (("clayton", "2"), ("gumbel", "1.5"), ("joe", "2.5"), ("amh", "0.8")):
    for rotation in ("-90", "-180", "-270"):
        archimedean(base, rotation, theta)
for rho, df in (("0.5", "4"), ("-0.8", "2"), ("0.98", "7.5"), ("0.1", "50")):
    student(rho, df)
