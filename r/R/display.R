#' Results
#'
#' A result is a list of the fields of the command's JSON, such as `finding` and `verdict`. Its lists are data frames with columns in snake case,
#' such as `periods`, `effects` and `coefficients`. Figures are in the outcome's own units: proportions and not percentage points,
#' and rates for one unit of exposure.
#'
#' `print()` gives the finding, `plot()` draws it, and `summary()` runs the command again for its whole text. R Markdown and Jupyter show the
#' finding with its plot. `as.data.frame()`, and the `tidy()` of broom or generics, give the main table: the average effects; a row for each unit,
#' with adjusted p-values; for each method of a backtest; or for each effect and length of a planned study.
#'
#' @param x,object A result.
#' @param ... For `plot()`, graphical parameters such as `main`. Otherwise unused.
#' @name mzoib_result
NULL

opening <- function(x) {
  first <- x[["headline"]]
  rest <- trimws(substring(x$finding, sum(nchar(first)) + 1))
  c(first, rest[nzchar(rest)], sprintf("Warning: %s", as.character(x$warnings)))
}

# A plan's figures are its finding.
shown_table <- function(x) {
  if (inherits(x, "mzoib_power")) {
    table <- as.data.frame(x)
    utils::capture.output(print(table[colSums(!is.na(table)) > 0], digits = 3, row.names = FALSE))
  }
}

#' @rdname mzoib_result
#' @export
print.mzoib_result <- function(x, ...) {
  paragraphs <- vapply(opening(x), function(text) paste(strwrap(text), collapse = "\n"), "")
  table <- shown_table(x)
  cat(paste(c(if (!is.null(table)) paste(table, collapse = "\n"), paragraphs), collapse = "\n\n"), "\n", sep = "")
  invisible(x)
}

#' @rdname mzoib_result
#' @export
summary.mzoib_result <- function(object, ...) {
  structure(output_of(attr(object, "asked"), "--format=text"), class = "mzoib_summary")
}

#' @export
print.mzoib_summary <- function(x, ...) {
  writeLines(unclass(x))
  invisible(x)
}

estimates <- function(x) {
  terms <- Filter(Negate(is.null), list(difference = x$averageEffect$difference, ratio = x$averageEffect$ratio, events_gained = x$eventsGained))
  part <- function(name) vapply(terms, function(term) as.numeric(c(term[[name]], NA)[1]), 0, USE.NAMES = FALSE)
  data.frame(term = names(terms), estimate = part("estimate"), lower = part("lower"), upper = part("upper"))
}

#' @rdname mzoib_result
#' @export
as.data.frame.mzoib_result <- function(x, ...) {
  table <- switch(class(x)[1],
    mzoib_analysis = estimates(x),
    mzoib_units = x$units[!grepl("^(error|notices|key$)", names(x$units))],
    mzoib_backtest = x$methods[!endsWith(names(x$methods), "_curve")],
    mzoib_power = do.call(rbind, Filter(is.data.frame, list(x$power, x$shortest)))
  )
  rownames(table) <- NULL
  table
}

tidy_result <- function(x, ...) {
  table <- as.data.frame(x)
  names(table) <- sub("^lower$", "conf.low", sub("^upper$", "conf.high", names(table)))
  table
}

as_html <- function(x) {
  escaped <- function(text) gsub(">", "&gt;", gsub("<", "&lt;", gsub("&", "&amp;", text, fixed = TRUE), fixed = TRUE), fixed = TRUE)
  paragraphs <- sprintf("<p>%s</p>", escaped(opening(x)))
  table <- shown_table(x)
  paste0(
    "<div>", if (!is.null(table)) sprintf("<pre>%s</pre>", paste(escaped(table), collapse = "\n")),
    sprintf("<div style=\"font-weight: %d\">%s</div>", if (is.null(x[["headline"]])) 400L else 600L, paragraphs[1]),
    sub("<svg ", "<svg style=\"max-width: 100%; height: auto\" ", attr(x, "svg"), fixed = TRUE), paste(paragraphs[-1], collapse = ""), "</div>"
  )
}

repr_result <- function(obj, ...) as_html(obj)

# Other formats than HTML get the printed finding, and need plot().
knit_result <- function(x, ...) {
  if (knitr::is_html_output(excludes = c("markdown", "gfm"))) knitr::asis_output(paste0("\n```{=html}\n", as_html(x), "\n```\n")) else print(x)
}

#' @rawNamespace S3method(generics::tidy, mzoib_result, tidy_result)
#' @rawNamespace S3method(knitr::knit_print, mzoib_result, knit_result)
#' @rawNamespace S3method(repr::repr_html, mzoib_result, repr_result)
#' @rawNamespace S3method(repr::repr_text, mzoib_result, text_result)
NULL

text_result <- function(obj, ...) paste(utils::capture.output(print(obj)), collapse = "\n")
