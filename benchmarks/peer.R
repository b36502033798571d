# Times a fit in R. Arguments: glmmTMB or nlme, a file with t and y, and the number of fits.
# Prints the median seconds and the log-likelihood.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(arguments[1], character.only = TRUE))
series <- transform(read.csv(arguments[2]), step = as.numeric(t >= 31), ramp = pmax(0, t - 31), z = qlogis(y))
seconds <- numeric(as.integer(arguments[3]))
for (i in seq_along(seconds)) {
  start <- Sys.time()
  fit <- switch(arguments[1],
    glmmTMB = glmmTMB(y ~ t + step + ramp, dispformula = ~step, family = beta_family(), data = series),
    nlme = gls(z ~ t + step + ramp, series, correlation = corAR1(), control = glsControl(apVar = FALSE)))
  seconds[i] <- as.numeric(Sys.time() - start, units = "secs")
}
cat(median(seconds), format(as.numeric(logLik(fit)), digits = 12), "\n")
