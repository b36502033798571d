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

# What the figures are multiplied by, and the units of a level and of a difference. A unit may be empty.
notation_of <- function(x) {
  kind <- c(x[["outcomeKind"]], "proportion")[1]
  scale <- x[["outcomeScale"]]
  units <- c(scale[["units"]], "")[1]
  if (kind == "proportion" && (is.null(scale) || is.null(x[["settings"]][["per"]]))) {
    return(list(per = 100, level = "%", difference = "points"))
  }
  if (kind == "proportion" || isTRUE(scale$hasExposure)) {
    rate <- trimws(paste("per", format(scale$per, big.mark = ",", scientific = FALSE), units))
    return(list(per = scale$per, level = rate, difference = rate))
  }
  list(per = 1, level = units, difference = if (kind == "score" && !nzchar(units)) "points" else units)
}

titled <- function(name, unit) if (nzchar(unit)) paste0(name, " (", unit, ")") else name

plot_series <- function(x, written, ...) {
  periods <- x$periods
  shown <- lapply(periods[names(periods) != "at"], function(column) written$per * as.numeric(column))
  shown$fitted[is.na(shown$observed)] <- NA
  at <- seq_len(nrow(periods))
  changes <- match(x$changePoints, periods$at)
  later <- at >= changes[1] & !is.na(shown$counterfactual)
  band <- c(shown$counterfactual_lower[later], rev(shown$counterfactual_upper[later]))
  start_plot(list(xlim = range(at), ylim = range(shown$observed, band, shown$counterfactual[later], na.rm = TRUE),
                  xaxt = "n", xlab = "", ylab = titled(x[["outcome"]], written$level)), ...)
  ticks <- at[(at - changes[1]) %% (length(at) %/% 7 + 1) == 0]
  graphics::axis(1, ticks, periods$at[ticks])
  graphics::polygon(c(at[later], rev(at[later])), band, col = grDevices::adjustcolor(vermilion, 0.18), border = NA)
  graphics::abline(v = changes - 0.5)
  unusual <- at %in% unlist(Map(seq, match(x$unusual$from, periods$at), match(x$unusual$to, periods$at)))
  graphics::points(at, shown$observed, pch = ifelse(unusual, 4, 20))
  for (side in split(at, findInterval(at, changes))) graphics::lines(side, shown$fitted[side], col = blue, lwd = 2)
  graphics::lines(at[later], shown$counterfactual[later], col = vermilion, lty = 2, lwd = 2)
  keys <- seq_len(3 + any(unusual))
  top_legend(c("Observed", "Its course", sprintf("Expected, with %g%% range", 100 * x$settings$level), "Set aside")[keys],
             pch = c(20, NA, NA, 4)[keys], lty = c(NA, 1, 2, NA)[keys], col = c("black", blue, vermilion, "black")[keys], lwd = 2)
}

plot_units <- function(x, written, ...) {
  units <- x$units[x$units$status == "ok", ]
  units <- units[order(-units$headline_difference), ]
  rows <- seq_len(nrow(units))
  named <- nrow(units) <= 40
  margins <- graphics::par(mar = c(5, if (named) min(15, 2 + max(nchar(units$unit)) / 2) else 2, 4, 2))
  on.exit(graphics::par(margins))
  ends <- written$per * units[c("headline_difference_lower", "headline_difference_upper")]
  start_plot(list(xlim = range(0, ends, na.rm = TRUE), ylim = c(0.5, nrow(units) + 0.5), yaxt = "n", ylab = "",
                  xlab = titled("Difference from what was expected", written$difference)), ...)
  if (named) graphics::axis(2, rows, units$unit, las = 1, cex.axis = 0.8)
  graphics::abline(v = 0)
  colours <- ifelse(units$established, blue, "grey40")
  graphics::segments(ends[[1]], rows, ends[[2]], col = colours)
  graphics::points(written$per * units$headline_difference, rows, pch = ifelse(units$established, 19, 1), col = colours)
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
  written <- notation_of(x)
  switch(class(x)[1],
    mzoib_analysis = plot_series(x, written, ...),
    mzoib_units = plot_units(x, written, ...),
    mzoib_backtest = {
      curves <- lapply(x$methods$step_curve, function(curve) data.frame(size = written$per * curve$size, found = as.numeric(curve$found)))
      labels <- sprintf("%s, with %.0f%% false alarms", x$methods$method, 100 * x$methods$false_alarms)
      plot_curves(stats::setNames(curves, labels), titled("Size of the step", written$difference), ...)
    },
    mzoib_power = {
      table <- as.data.frame(x)
      table <- table[order(table$length), ]
      plot_curves(split(table[c("length", "power")], sprintf("%g %s", written$per * table$effect, written$difference)), "Periods in all", ...)
    }
  )
  invisible(x)
}
