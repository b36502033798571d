# Results in base graphics, in the report's colours.

blue <- "#0072B2"
vermilion <- "#D55E00"

# An empty plot, whose labels and limits the caller's parameters override.
start_plot <- function(defaults, ...) {
  do.call(graphics::plot, utils::modifyList(c(list(x = NA, type = "n", bty = "l", las = 1), defaults), list(...)))
}

# In the top margin, where it hides no data.
top_legend <- function(legend, ...) {
  graphics::legend("bottom", legend = paste0(legend, "   "), inset = 1, xpd = TRUE, horiz = TRUE, bty = "n", cex = 0.8, text.width = NA, ...)
}

plot_series <- function(x, ...) {
  periods <- x$periods
  percent <- lapply(periods[names(periods) != "at"], function(column) 100 * as.numeric(column))
  percent$fitted[is.na(percent$observed)] <- NA
  at <- seq_len(nrow(periods))
  changes <- match(x$changePoints, periods$at)
  later <- at >= changes[1] & !is.na(percent$counterfactual)
  band <- c(percent$counterfactual_lower[later], rev(percent$counterfactual_upper[later]))
  start_plot(list(xlim = range(at), ylim = range(percent$observed, band, percent$counterfactual[later], na.rm = TRUE),
                  xaxt = "n", xlab = "", ylab = paste(x$outcome, "(%)")), ...)
  ticks <- at[(at - changes[1]) %% (length(at) %/% 7 + 1) == 0]
  graphics::axis(1, ticks, periods$at[ticks])
  graphics::polygon(c(at[later], rev(at[later])), band, col = grDevices::adjustcolor(vermilion, 0.18), border = NA)
  graphics::abline(v = changes - 0.5)
  unusual <- at %in% unlist(Map(seq, match(x$unusual$from, periods$at), match(x$unusual$to, periods$at)))
  graphics::points(at, percent$observed, pch = ifelse(unusual, 4, 20))
  for (side in split(at, findInterval(at, changes))) graphics::lines(side, percent$fitted[side], col = blue, lwd = 2)
  graphics::lines(at[later], percent$counterfactual[later], col = vermilion, lty = 2, lwd = 2)
  keys <- seq_len(3 + any(unusual))
  top_legend(c("Observed", "Its course", sprintf("Expected, with %g%% range", 100 * x$settings$level), "Set aside")[keys],
             pch = c(20, NA, NA, 4)[keys], lty = c(NA, 1, 2, NA)[keys], col = c("black", blue, vermilion, "black")[keys], lwd = 2)
}

plot_units <- function(x, ...) {
  units <- x$units[x$units$status == "ok", ]
  units <- units[order(-units$headline_difference), ]
  rows <- seq_len(nrow(units))
  named <- nrow(units) <= 40
  margins <- graphics::par(mar = c(5, if (named) min(15, 2 + max(nchar(units$unit)) / 2) else 2, 4, 2))
  on.exit(graphics::par(margins))
  ends <- 100 * units[c("headline_difference_lower", "headline_difference_upper")]
  start_plot(list(xlim = range(0, ends, na.rm = TRUE), ylim = c(0.5, nrow(units) + 0.5), yaxt = "n", ylab = "",
                  xlab = "Difference from what was expected (points)"), ...)
  if (named) graphics::axis(2, rows, units$unit, las = 1, cex.axis = 0.8)
  graphics::abline(v = 0)
  colours <- ifelse(units$established, blue, "grey40")
  graphics::segments(ends[[1]], rows, ends[[2]], col = colours)
  graphics::points(100 * units$headline_difference, rows, pch = ifelse(units$established, 19, 1), col = colours)
  top_legend(c("Changed", "The data cannot tell"), pch = c(19, 1), col = c(blue, "grey40"))
}

# Takes, by name, data frames of a position and the share that is found there.
plot_curves <- function(curves, across, ...) {
  colours <- grDevices::palette.colors(length(curves), recycle = TRUE)
  start_plot(list(xlim = range(0, unlist(lapply(curves, `[[`, 1)), na.rm = TRUE), ylim = c(0, 100), xlab = across, ylab = "Found (%)"), ...)
  Map(function(curve, colour) graphics::lines(curve[[1]], 100 * curve[[2]], type = "o", pch = 20, col = colour), curves, colours)
  graphics::legend("bottomright", legend = names(curves), col = colours, lty = 1, bty = "n", cex = 0.8)
}

#' @rdname mzoib_result
#' @export
plot.mzoib_result <- function(x, ...) {
  switch(class(x)[1],
    mzoib_analysis = plot_series(x, ...),
    mzoib_units = plot_units(x, ...),
    mzoib_backtest = {
      curves <- lapply(x$methods$step_curve, function(curve) data.frame(size = 100 * curve$size, found = as.numeric(curve$found)))
      labels <- sprintf("%s, with %.0f%% false alarms", x$methods$method, 100 * x$methods$false_alarms)
      plot_curves(stats::setNames(curves, labels), "Size of the step (points)", ...)
    },
    mzoib_power = {
      table <- as.data.frame(x)
      table <- table[order(table$length), ]
      plot_curves(split(table[c("length", "power")], sprintf("%g points", 100 * table$effect)), "Periods in all", ...)
    }
  )
  invisible(x)
}
