"""Times a statsmodels fit. Arguments: beta or components, a file with t and y, the number of fits, and settings to try.

Prints the median seconds under the fastest of those settings, and the log-likelihood that it reached.
"""
import statistics
import sys
import time
import warnings

import numpy as np

model, file, fits, *settings = sys.argv[1:]
series = np.genfromtxt(file, delimiter=",", names=True)
t, y = series["t"], series["y"]
one, step = np.ones_like(t), (t >= 31).astype(float)
terms = np.c_[one, t, step, step * (t - 31)]


def beta(method):
    from statsmodels.othermod.betareg import BetaModel
    return BetaModel(y, terms, exog_precision=np.c_[one, step]).fit(method=method, disp=0)


def components(coefficients):
    from statsmodels.tsa.statespace.structural import UnobservedComponents
    return UnobservedComponents(np.log(y / (1 - y)), "local level", exog=terms[:, 1:],
                                mle_regression=coefficients == "searched").fit(disp=0)


def timed(setting):
    seconds = []
    for _ in range(int(fits)):
        start = time.perf_counter()
        fit = {"beta": beta, "components": components}[model](setting)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), fit.llf


warnings.simplefilter("ignore")
print(*min(map(timed, settings)))
