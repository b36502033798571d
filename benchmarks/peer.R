# Fits the segmented beta regression with glmmTMB. Arguments: a t,y file and the number of fits to time.
suppressMessages(library(glmmTMB))
arguments <- commandArgs(trailingOnly = TRUE)
series <- transform(read.csv(arguments[1]), step = as.numeric(t >= 31), ramp = pmax(0, t - 31))
seconds <- numeric(as.integer(arguments[2]))
for (i in seq_along(seconds)) {
  seconds[i] <- system.time(
    fit <- glmmTMB(y ~ t + step + ramp, dispformula = ~step, family = beta_family(), data = series),
    gcFirst = FALSE
  )[["elapsed"]]
}
cat(median(seconds), format(as.numeric(logLik(fit)), digits = 12), "\n")
