#' Did the intervention change the outcome?
#'
#' An interrupted time series analysis. A period may be a label such as `"2021-04"`, a number or a date; for a time series, also `2021.25` or `c(2021, 4)`.
#' `NULL` leaves an argument out.
#'
#' @param data A data frame, a monthly, quarterly or yearly time series, or the path of a CSV file or a workbook.
#' @param time The column of periods, or those of a year and its month, quarter or week.
#' @param outcome The column of proportions, or of scores on a `range`; with `sum`, of answers for each case.
#' @param numerator,denominator The columns of events and of cases, in place of `outcome`.
#' @param intervention The first period after the change, or several.
#' @param ... Any other option of the command, with `_` for `-`, such as `phase_in = 2` or `settings = "audit.json"`.
#' @param count,exposure The columns of numbers of events, and of any population or person-time. A period whose exposure is `NA` is missing.
#' @param measurement The column of a continuous value, such as a mean wait. For a single time series, this or `count` is what to call it.
#' @param range The lowest and highest possible score, such as `c(1, 5)`.
#' @param link `"log"` or `"identity"`, the scale of a measurement's model. By default log, if every value is positive.
#' @param per,units How results are printed and plotted: `per = 1000` with `units = "bed days"`, or `units = "minutes"`.
#' @param intervention_column A column that gives each unit its own date.
#' @param change_window The first and last period in which to search for the date.
#' @param by Analyse each unit of these columns on its own.
#' @param pool Give one answer for all the units of this column.
#' @param weight With `pool`, the column by whose mean each unit counts, such as a population or the cases.
#' @param subgroup Also give the effect for each value of this column, and test whether they differ.
#' @param group,treated The column that tells the treated series from its controls, and its value for the treated one.
#' @param where Use only these rows, as in `list(ward = c("A", "B"))` or `"ward!=C"`.
#' @param from,to The first and the last period to use.
#' @param exclude What to leave out: a period, a pair `c(first, last)` for a range, or a list of those. Two single periods are `list(one, other)`.
#' @param covariate Columns to adjust for. A factor gets a term for each level.
#' @param scale What bare outcomes are: `"proportion"`, `"percent"`, `"per-1000"`, `"per-10000"` or `"per-100000"`.
#' @param sum Whether to add up the rows that share a period. Measurements and scores are averaged.
#' @param cadence The length of a period, such as `"week"` or `"month"`.
#' @param name,label What sentences call the intervention, and the outcome.
#' @param final The last period of a study that is looked at as its data arrive.
#' @param method `"background"`, the default; `"chain"`; `"least-squares"`; or a plugin's.
#' @param preset `"paper"` runs the published procedure.
#' @param level The confidence level; 0.95 by default.
#' @param seed That of any bootstrap; 1 by default. R's own seed has no effect.
#' @return An [mzoib_result] of class `mzoib_analysis`, or with `by` of class `mzoib_units`.
#' @section Conditions:
#' Warnings have the class `mzoib_warning`. Errors have `mzoib_error`, and one of `mzoib_invalid_input`, `mzoib_not_estimable` and `mzoib_java_error`.
#' Each has a stable `code`, and an error may name the `row` and `column` of the data, and the `setting` at fault.
#' @examplesIf nzchar(Sys.which("java"))
#' front <- Seatbelts[, "front"] / (Seatbelts[, "front"] + Seatbelts[, "rear"])
#' belts <- its(front, intervention = "1983-02", name = "the seat belt law")
#' belts
#' plot(belts)
#' as.data.frame(belts)
#' @export
its <- function(data, time = NULL, outcome = NULL, numerator = NULL, denominator = NULL, intervention = NULL, ...,
                count = NULL, exposure = NULL, measurement = NULL, range = NULL, link = NULL, per = NULL, units = NULL,
                intervention_column = NULL, change_window = NULL, by = NULL, pool = NULL, weight = NULL, subgroup = NULL,
                group = NULL, treated = NULL,
                where = NULL, from = NULL, to = NULL, exclude = NULL, covariate = NULL, scale = NULL, sum = NULL, cadence = NULL,
                name = NULL, label = NULL, final = NULL, method = NULL, preset = NULL, level = NULL, seed = NULL) {
  options <- c(mget(setdiff(names(formals(its)), c("data", "..."))), list(...))
  result_of(question(c("its", "-"), data, options), "mzoib_analysis", "--overview")
}

#' Can an analysis be trusted on data like these?
#'
#' Pretends interventions before the real one, and scores each method.
#'
#' @inheritParams its
#' @param ... The arguments of [its()].
#' @param method The methods to score; by default, all.
#' @param windows How many interventions to pretend; 200 by default.
#' @param before,after The periods before each pretended date, and from it on. Give both or neither.
#' @param direction Whether planted changes are a `"rise"` or a `"fall"`; by default, toward one half.
#' @return An [mzoib_result] of class `mzoib_backtest`.
#' @examplesIf nzchar(Sys.which("java"))
#' backtest(Seatbelts, numerator = "DriversKilled", denominator = "drivers", intervention = "1983-02",
#'          method = "least-squares", windows = 20)
#' @export
backtest <- function(data, ..., method = NULL, windows = NULL, before = NULL, after = NULL, direction = NULL) {
  options <- list(method = method, windows = windows, before = before, after = after, direction = direction, ...)
  result_of(question(c("backtest", "-"), data, options), "mzoib_backtest")
}

#' The power of a planned study
#'
#' Simulates studies with a step at their middle. It masks [stats::power()], the link function, which needs its prefix while this package is attached.
#'
#' @param effect The change to find, or several, in the outcome's own units: 0.1 for ten points of a proportion.
#' @param ... Any other option of the command, with `_` for `-`, such as `sites = 10`.
#' @param baseline The mean before the change. It is a proportion unless outcome_kind, range or at_risk says otherwise.
#' @param patients,sd The cases in each period, or else the standard deviation from period to period.
#' @param autocorrelation That of neighbouring periods.
#' @param length The periods in all, or several lengths; 24, 48 and 72 by default.
#' @param target Find the shortest length with this power, such as 0.8.
#' @param pilot Data from which to estimate what is not given. Name their columns as for [its()].
#' @param series The simulated series behind each figure; 500 by default.
#' @param seed That of the simulation; 1 by default.
#' @return An [mzoib_result] of class `mzoib_power`.
#' @examplesIf nzchar(Sys.which("java"))
#' power(0.1, baseline = 0.7, patients = 100, autocorrelation = 0.3, length = 24, series = 30)
#' @export
power <- function(effect, ..., baseline = NULL, patients = NULL, sd = NULL, autocorrelation = NULL, length = NULL, target = NULL,
                  pilot = NULL, series = NULL, seed = NULL) {
  options <- list(effect = effect, baseline = baseline, patients = patients, sd = sd, autocorrelation = autocorrelation, length = length,
                  target = target, series = series, seed = seed, ...)
  result_of(question(c("power", if (!is.null(pilot)) "--pilot=-"), pilot, options), "mzoib_power", plotted = FALSE)
}

#' One unit's whole analysis
#'
#' Its own finding does not allow for the number of units.
#'
#' @param x The result of [its()] with `by`.
#' @param name The unit, as the table names it; or its value in each column of `by`.
#' @return An [mzoib_result] of class `mzoib_analysis`.
#' @export
one_unit <- function(x, name) {
  name <- unname(spell(if (is.data.frame(name)) as.list(name) else name))
  row <- which(if (length(name) == 1) x[["units"]]$unit == name else vapply(x[["units"]]$key, identical, TRUE, name))
  if (length(row) == 0) abort(paste0("There is no unit '", toString(name), "'."), "mzoib_invalid_input", "unknown_value")
  if (length(row) > 1) abort(paste0("Several units are called '", name, "'. Give a value for each column of `by`."), "mzoib_invalid_input", "bad_usage")
  columns <- x$settings$by
  conditions <- as.character(x$settings$where)
  asked <- attr(x, "asked")
  asked$options[c("by", "where", "seed", "save_settings")] <- list(
    "", c(conditions[!sub("=.*", "", conditions) %in% columns], paste0(columns, "=", x$units$key[[row]])), x$units$seed[row], NULL
  )
  result_of(asked, "mzoib_analysis")
}

#' Write the report
#'
#' @param x The result of [its()] or [backtest()].
#' @param file The HTML file to write.
#' @return The file's path, invisibly.
#' @export
report <- function(x, file) {
  if (!inherits(x, "mzoib_result") || inherits(x, "mzoib_power")) abort("Only its() and backtest() have a report.", "mzoib_invalid_input", "bad_usage")
  output_of(attr(x, "asked"), c("--format=json", paste0("--report=", path.expand(file))))
  invisible(file)
}
