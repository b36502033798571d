# R's values as the command reads them.

# Text of unknown encoding that is valid UTF-8 is taken as that, as it is in the C locale.
as_utf8 <- function(text) {
  Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  enc2utf8(text)
}

spell_numbers <- function(x) {
  text <- sprintf("%.15g", x)
  lossy <- is.finite(x) & suppressWarnings(as.numeric(text)) != x
  text[lossy] <- sprintf("%.17g", x[lossy])
  whole <- is.finite(x) & x == round(x)
  text[whole] <- sprintf("%.0f", x[whole])
  text
}

spell_part_of_year <- function(years, parts) {
  count <- round(as.numeric(years) * parts)
  sprintf(if (parts == 12) "%d-%02d" else "%d-Q%d", count %/% parts, count %% parts + 1)
}

spell <- function(x) {
  text <- if (inherits(x, c("yearmon", "yearqtr"))) {
    spell_part_of_year(unclass(x), if (inherits(x, "yearmon")) 12 else 4)
  } else if (inherits(x, "POSIXt")) {
    sub(" 00:00:00$", "", format(x, "%Y-%m-%d %H:%M:%S"))
  } else if (inherits(x, "Date")) {
    format(as.Date(unclass(x), origin = "1970-01-01"), "%Y-%m-%d")
  } else if (is.numeric(x) && !inherits(x, "integer64")) {
    spell_numbers(as.numeric(x))
  } else {
    as_utf8(as.character(x))
  }
  ifelse(is.na(x), "", text)
}

# A time series as a data frame with the column "time". Takes what to call a single one.
frame_of_ts <- function(series, name) {
  parts <- stats::frequency(series)
  if (!parts %in% c(1, 4, 12)) {
    abort("A time series must be monthly, quarterly or yearly. For other periods, give a data frame with their dates.", "mzoib_invalid_input", "bad_usage")
  }
  years <- as.numeric(stats::time(series))
  values <- if (is.matrix(series)) as.data.frame(series) else stats::setNames(list(as.numeric(series)), name)
  data.frame(time = if (parts == 1) years else spell_part_of_year(years, parts), values, check.names = FALSE)
}

# Periods as R writes those of a time series: 2021.5, or c(2021, 7).
periods_of_ts <- function(value, parts) {
  if (is.list(value) && !is.data.frame(value) && !inherits(value, "POSIXlt")) {
    return(lapply(value, periods_of_ts, parts))
  }
  if (!is.numeric(value) || inherits(value, c("yearmon", "yearqtr"))) {
    return(value)
  }
  if (length(value) == 2 && value[2] %in% seq_len(parts)) value <- value[1] + (value[2] - 1) / parts
  if (parts == 1) value else structure(spell_part_of_year(value, parts), dim = dim(value))
}

# A column that holds a matrix or a list has no one cell in each row, and is left empty.
cells_of <- function(column) {
  if (NCOL(column) > 1 || (is.list(column) && !inherits(column, "POSIXlt"))) character(NROW(column)) else spell(column)
}

# The content of a file, or a data frame as one.
content_of <- function(data) {
  if (is.character(data) && length(data) == 1) {
    if (!utils::file_test("-f", data)) abort(paste0("There is no file ", data, ". Check the path."), "mzoib_invalid_input", "no_such_file")
    return(readBin(data, "raw", file.size(data)))
  }
  if (!is.data.frame(data)) abort("The data must be a data frame, a time series or the path of a file.", "mzoib_invalid_input", "bad_usage")
  quoted <- function(cells) sprintf("\"%s\"", gsub("\"", "\"\"", cells, fixed = TRUE))
  rows <- do.call(paste, c(unname(lapply(data, function(column) quoted(cells_of(column)))), sep = ","))
  charToRaw(paste0(c(paste(quoted(spell(names(data))), collapse = ","), rows), "\n", collapse = ""))
}

# Two plain periods stand for the range from one to the other, and so does each row of a table.
spell_ranges <- function(value) {
  if (NCOL(value) > 2) abort("A table of ranges has two columns: the first and the last period.", "mzoib_invalid_input", "bad_usage")
  if (NCOL(value) == 2) {
    ends <- as.data.frame(value)
    return(paste(spell(ends[[1]]), spell(ends[[2]]), sep = ".."))
  }
  if (is.list(value) && !inherits(value, "POSIXlt")) {
    return(unlist(lapply(value, spell_ranges)))
  }
  ends <- spell(value)
  if (length(ends) == 2 && !any(grepl("\\.\\.| to ", ends))) paste(ends, collapse = "..") else ends
}

spell_option <- function(name, value) {
  if (name %in% c("exclude", "change_window", "effect_over", "range")) {
    return(spell_ranges(value))
  }
  texts <- if (is.list(value) && !inherits(value, "POSIXlt")) lapply(Filter(length, value), spell) else as.list(spell(value))
  if (name %in% c("where", "reference") && !is.null(names(value))) {
    if (any(lengths(value) == 0)) abort(paste0("`", name, "` needs at least one value for each of its columns."), "mzoib_invalid_input", "bad_usage")
    texts <- Map(function(column, each) paste0(column, if (nzchar(column)) "=", each), spell(names(value)), texts)
  }
  texts <- unlist(texts, use.names = FALSE)
  if (name %in% c("time", "by", "covariate", "categorical")) ifelse(grepl(",", texts), paste0("`", texts, "`"), texts) else texts
}

# NULL leaves an option out.
flags_of <- function(options) {
  options <- options[lengths(options) > 0]
  reserved <- intersect(names(options), c("", "format", "output", "report", "plot", "overview", "help", "version"))
  if (length(reserved) > 0) {
    abort(if (nzchar(reserved[1])) paste0("`", reserved[1], "` is no argument. See ?mzoib_result.") else "Every argument after the first needs its name.",
          "mzoib_invalid_input", "bad_usage")
  }
  flag <- function(name, value) paste0("--", gsub("_", "-", name), "=", spell_option(name, value))
  unlist(Map(flag, names(options), options), use.names = FALSE)
}
