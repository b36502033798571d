# Makes margins.csv, and writes R's fits of it to margins-fits.csv. Run it in this folder.
library(MASS)
set.seed(36)
n <- 60
d <- data.frame(x = round(runif(n, -1, 1), 2), group = rep(0:1, n / 2), exposure = round(runif(n, 0.4, 9), 2))
d$count <- rnbinom(n, size = 3, mu = d$exposure * exp(0.2 + 0.7 * d$x - 0.5 * d$group))
d$large <- rnbinom(n, size = 400, mu = d$exposure * exp(14 + 0.1 * d$x - 0.05 * d$group))
d$wait <- signif(rgamma(n, shape = 6, rate = 6 / exp(3 + 0.4 * d$x - 0.3 * d$group)), 4)
d$change <- round(-2 + 5 * d$x + 3 * d$group + rnorm(n, sd = 2), 2)
d$share <- round(pmin(1, pmax(0, 0.3 + 0.4 * d$group + rnorm(n, sd = 0.35))), 3)
write.csv(d, "margins.csv", row.names = FALSE, quote = FALSE)

tight <- glm.control(epsilon = 1e-12, maxit = 200)
row <- function(margin, outcome, fit, precision, log_likelihood) {
  b <- unname(coef(fit))
  data.frame(margin, outcome, intercept = b[1], x = b[2], group = b[3], precision, logLikelihood = log_likelihood)
}
p <- glm(count ~ x + group + offset(log(exposure)), poisson, d, control = tight)
nb <- glm.nb(count ~ x + group + offset(log(exposure)), d, control = tight)
big <- glm.nb(large ~ x + group + offset(log(exposure)), d, control = glm.control(epsilon = 1e-9, maxit = 200))
g <- glm(wait ~ x + group, Gamma(link = "log"), d, control = tight)
alpha <- gamma.shape(g, it.lim = 100, eps.max = 1e-10)$alpha
l <- lm(change ~ x + group, d)
write.csv(rbind(
  row("poisson", "count", p, NaN, logLik(p)),
  row("negative-binomial", "count", nb, nb$theta, logLik(nb)),
  row("negative-binomial", "large", big, big$theta, sum(dnbinom(d$large, big$theta, mu = fitted(big), log = TRUE))),
  row("gamma", "wait", g, alpha, sum(dgamma(d$wait, alpha, alpha / fitted(g), log = TRUE))),
  row("normal", "change", l, 1 / mean(resid(l)^2), logLik(l))
), "margins-fits.csv", row.names = FALSE, quote = FALSE, na = "NaN")

# The standard errors that the tests hold. The normal's are those of maximum likelihood.
print(list(sqrt(diag(vcov(p))), sqrt(diag(vcov(l)) * (n - 3) / n)), digits = 10)
