# For each window of real.py: p-values of the level, trend, joint and average change, by AR(1) REML on empirical log odds.
library(nlme)
for (window in split(read.csv(commandArgs(TRUE)[1]), ~window)) {
  window <- transform(window, z = log((events + 0.5) / (cases - events + 0.5)), step = as.numeric(t >= 0), ramp = pmax(t, 0))
  try(silent = TRUE, {
    fit <- gls(z ~ t + step + ramp, window, correlation = corAR1(form = ~t))
    tests <- list(c(0, 0, 1, 0), c(0, 0, 0, 1), diag(4)[3:4, ], c(0, 0, 1, mean(window$t[window$t >= 0])))
    cat(window$window[1], sapply(tests, function(weights) anova(fit, L = weights)[["p-value"]]), "\n")
  })
}
