# One question for the command, which can be asked again for another form of its answer.

question <- function(command, data, options) {
  if (stats::is.ts(data)) {
    called <- c(options[["count"]], options[["measurement"]])
    if (!is.matrix(data) && is.null(called)) options$outcome <- called <- if (is.null(options[["range"]])) "the proportion" else "the score"
    options$time <- "time"
    dated <- intersect(names(options), c("intervention", "change_window", "from", "to", "exclude", "final", "placebo", "effect_over", "effect_at"))
    options[dated] <- lapply(options[dated], periods_of_ts, stats::frequency(data))
    data <- frame_of_ts(data, called[1])
  }
  if (is.data.frame(data)) {
    options$categorical <- union(options[["categorical"]], intersect(options[["covariate"]], names(data)[vapply(data, is.factor, TRUE)]))
    # The command refuses an empty exposure beside events, and takes one that is marked as missing.
    for (name in intersect(options[["exposure"]], names(data))) data[[name]] <- sub("^$", "NA", cells_of(data[[name]]))
  }
  list(command = command, options = options, content = if (is.null(data)) raw() else content_of(data), is_frame = is.data.frame(data))
}

output_of <- function(asked, more) {
  done <- run_java(c(asked$command, flags_of(asked$options), more), asked$content, asked$is_frame)
  if (done$status == 0) {
    return(done$out)
  }
  if (!startsWith(done$out, "{") || !jsonlite::validate(done$out)) abort_java(done)
  answer <- jsonlite::parse_json(done$out)
  # Where no unit has a result, that of the first stands for all.
  failed <- if (is.null(answer$units)) answer else answer$units[[1]]
  notice <- failed$error
  abort(notice$message, paste0("mzoib_", failed$status), notice$code,
        row = if (!is.null(notice$row)) notice$row - asked$is_frame, column = notice$column, setting = notice$setting, parts = notice$parts)
}

warn <- function(notice, whose = "") {
  warning(warningCondition(paste0(whose, notice$message), code = notice$code, class = "mzoib_warning"))
}

# A warning that many units share is given once.
warn_of <- function(answer) {
  for (notice in answer$notices) warn(notice)
  own <- unlist(lapply(answer$units, function(unit) {
    lapply(if (is.null(unit$error)) unit$notices else list(unit$error), function(notice) c(notice, unit = unit$unit))
  }), recursive = FALSE)
  for (same in split(as.list(own), vapply(own, `[[`, "", "code"))) {
    more <- if (length(same) > 1) sprintf(" (and %d more, which the table lists)", length(same) - 1)
    warn(same[[1]], paste0(same[[1]]$unit, more, ": "))
  }
}

# Nested fields become columns in snake case, such as difference_lower.
tidy_names <- function(x) {
  if (is.data.frame(x)) {
    x <- jsonlite::flatten(x)
    names(x) <- sub("_estimate$", "", tolower(gsub("([a-z])([A-Z])", "\\1_\\2", gsub(".", "_", names(x), fixed = TRUE))))
    x
  } else if (is.list(x)) {
    lapply(x, tidy_names)
  } else {
    x
  }
}

# An answer with units is an overview, whatever was expected.
result_of <- function(asked, class, more = character(), plotted = TRUE) {
  plot <- tempfile(fileext = ".svg")
  on.exit(unlink(plot))
  text <- output_of(asked, c("--format=json", if (plotted) paste0("--plot=", plot), more))
  warn_of(jsonlite::parse_json(text))
  result <- tidy_names(jsonlite::parse_json(text, simplifyVector = TRUE))
  structure(result, asked = asked, svg = if (plotted) read_utf8(plot), class = c(if (is.null(result[["units"]])) class else "mzoib_units", "mzoib_result"))
}
