# For each window of real.py, by AR(1) REML on empirical log odds: its number, the p-value of any change, and the average effect.
library(nlme)
for (window in split(read.csv(file("stdin")), ~window)) {
  window <- transform(window, z = log((events + 0.5) / (cases - events + 0.5)), step = as.numeric(t >= 0), ramp = pmax(t, 0))
  try(silent = TRUE, {
    fit <- gls(z ~ t + step + ramp, window, correlation = corAR1(form = ~t))
    after <- window[window$t >= 0, ]
    effect <- plogis(predict(fit, after)) - plogis(predict(fit, transform(after, step = 0, ramp = 0)))
    cat(window$window[1], anova(fit, L = diag(4)[3:4, ])[["p-value"]], mean(effect), "\n")
  })
}
