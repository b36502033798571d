"""Fits the segmented beta regression with statsmodels. Arguments: a t,y file and the number of fits to time."""
import statistics
import sys
import time

import numpy as np
from statsmodels.othermod.betareg import BetaModel

t, y = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1).T
one, step = np.ones_like(t), (t >= 31).astype(float)
seconds = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    fit = BetaModel(y, np.c_[one, t, step, step * (t - 31)], exog_precision=np.c_[one, step]).fit(disp=0)
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds), fit.llf)
