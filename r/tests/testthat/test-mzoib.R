# With MZOIB set to the command, its numbers are compared too.
skip_if(!nzchar(Sys.which("java")), "Java is absent")

# A share of three in ten for two years, which then rises by 15 points.
step <- 0:47
audit <- data.frame(month = seq(as.Date("2020-01-01"), by = "month", length.out = 48),
                    passed = round(300 + 18 * sin(step^2) + 150 * (step >= 24)), audited = 1000)
south <- "S\u00fcd's ward"
wards <- rbind(cbind(audit, ward = south), cbind(transform(audit, passed = passed - 150 * (step >= 24)), ward = "B"), cbind(audit[1:3, ], ward = "C"))
analyse <- function(data = audit, ...) its(data, time = "month", numerator = "passed", denominator = "audited", intervention = as.Date("2022-01-01"), ...)

command <- function(words, data = audit) {
  testthat::skip_if(!nzchar(Sys.getenv("MZOIB")), "MZOIB names no command")
  jsonlite::fromJSON(system2(Sys.getenv("MZOIB"), words, input = capture.output(write.csv(data, row.names = FALSE)), stdout = TRUE, stderr = FALSE))
}

drawn_text <- function(result) {
  file <- tempfile(fileext = ".pdf")
  pdf(file, compress = FALSE, useKerning = FALSE)
  plot(result)
  dev.off()
  paste(iconv(readLines(file, warn = FALSE), "latin1", "UTF-8"), collapse = " ")
}

test_that("a result is short, and has tables, a plot, a report and a display", {
  result <- analyse(name = "the checklist", label = "<b>uptake</b>")
  printed <- capture.output(result)
  expect_match(printed[1], "^After the checklist in January 2022, <b>uptake</b> rose and")
  expect_lt(length(printed), 14)
  expect_equal(as.data.frame(result)$estimate[1], 0.15, tolerance = 0.05)
  expect_named(generics::tidy(result), c("term", "estimate", "conf.low", "conf.high"))
  expect_equal(result$periods$observed, audit$passed / 1000)
  expect_output(print(summary(result)), "TECHNICAL APPENDIX")
  expect_match(drawn_text(result), "\\(2022-01\\).*Expected, with 95% range")
  expect_match(readLines(report(result, tempfile("a report", fileext = ".html"))), "Did &lt;b&gt;uptake&lt;/b&gt; change", all = FALSE)
  expect_match(repr::repr_html(result), "&lt;/b&gt; rose and.*<svg.*It averaged")
})

test_that("the numbers are the command line's", {
  expected <- command("its - --time month --numerator passed --denominator audited --intervention 2022-01 --preset paper --seed 100000 --format json")
  result <- analyse(preset = "paper", seed = 100000)
  expect_identical(result$coefficients$std_error, expected$coefficients$stdError)
  expect_identical(result[c("verdict", "averageEffect", "seed")], expected[c("verdict", "averageEffect", "seed")])
})

test_that("a pair is a range, and a list holds single periods", {
  expect_equal(analyse(exclude = c("2020-03", "2020-08"))$observations, 42)
  expect_equal(analyse(exclude = list("2020-03", "2020-08"), from = NULL, sum = FALSE)$observations, 46)
  expect_equal(analyse(exclude = list(as.Date(c("2020-03-01", "2020-08-01")), "2021-01"), from = "2020-02")$observations, 40)
})

test_that("a time series needs no columns, and keeps every digit and gap", {
  shares <- replace(audit$passed / 997, 4, NA)
  result <- its(ts(shares, start = c(2010, 1), frequency = 4), intervention = "2016-Q1")
  expect_identical(result$periods$observed, shares)
  expect_identical(result$missing$at, "2010-Q4")
})

test_that("a time series' periods are written as R writes them", {
  shares <- ts(audit$passed / 1000, start = 2020, frequency = 12)
  result <- its(shares, intervention = time(shares)[31], from = c(2020, 4))
  expect_identical(c(result$changePoint, result$periods$at[1]), c("2022-07", "2020-04"))
})

test_that("factors, matrix columns and tables of ranges keep their meaning", {
  audit$rota <- factor(rep(c(1, 2, 10), 16))
  audit$curve <- poly(step, 2)
  result <- analyse(audit, covariate = "rota", sum = TRUE, exclude = data.frame(from = c("2020-03", "2021-03"), to = c("2020-05", "2021-05")))
  expect_equal(sum(startsWith(result$coefficients$term, "rota[")), 2)
  expect_equal(result$cases, list(before = 18000, after = 24000))
})

test_that("mistakes are named in R's terms", {
  expect_error(analyse(where = list(month = NULL)), "needs at least one value", class = "mzoib_invalid_input")
  expect_error(its(audit, time = "month", outcome = audit$passed), "`outcome` takes one value")
  expect_error(its(audit), 'time = "month", numerator = "passed", denominator = "audited"')
})

test_that("units are one table", {
  expect_warning(units <- analyse(wards, by = "ward"), "^C: ", class = "mzoib_warning")
  table <- as.data.frame(units)
  expect_identical(table$unit, c("B", "C", south))
  expect_identical(table$established, c(FALSE, FALSE, TRUE))
  expect_equal(table$p_any_adjusted[3] / table$p_any[3], 2)
  expect_identical(one_unit(units, south)$verdict$pValue, table$p_any[3])
  expect_identical(analyse(wards, where = list(ward = "B"))$verdict$pValue, table$p_any[1])
  expect_match(drawn_text(units), "(B)", fixed = TRUE)
})

test_that("conditions carry their codes", {
  refusal <- expect_error(analyse(transform(audit, passed = replace(passed, 5, "3o"))), "row 5, column 'passed'", class = "mzoib_invalid_input")
  expect_identical(refusal[c("code", "row", "column")], list(code = "not_a_number", row = 5L, column = "passed"))
  expect_error(analyse(to = "2022-01"), class = "mzoib_not_estimable")
  caution <- expect_warning(analyse(method = "least-squares"), "leave out `method`", class = "mzoib_warning")
  expect_identical(caution$code, "many_false_alarms")
})

test_that("the user's own words are never taken for rows, options or files", {
  name <- "row 5 --by standard input"
  result <- analyse(name = name)
  for (shown in list(result$finding, capture.output(result), summary(result))) expect_match(shown, paste("After", name), all = FALSE)

  expect_match(analyse(name = "--by")$finding, "^After --by in")

  audit[[name]] <- replace(audit$passed / 1000, 7, "3o")
  refusal <- expect_error(its(audit, time = "month", outcome = name, intervention = "2022-01"), paste0("^the data, row 7, column '", name, "'"))
  expect_identical(refusal[c("row", "column")], list(row = 7L, column = name))
  expect_identical(refusal$parts[[1]][c("kind", "text")], list(kind = "file", text = "standard input"))
  file <- tempfile(fileext = ".csv")
  write.csv(audit, file, row.names = FALSE)
  expect_error(its(file, time = "month", outcome = name, intervention = "2022-01"), "^the data, row 8, ")

  refusal <- expect_error(analyse(wards, where = list(ward = "--by")), "no row has '--by'")
  expect_identical(refusal$setting, "where")
})

test_that("a unit is found by its key, whatever its name holds", {
  sites <- rbind(cbind(audit, site = "a / b", ward = "c"), cbind(wards[49:96, 1:3], site = "a", ward = "b / c"), cbind(audit, site = "x / y", ward = "--by"))
  units <- analyse(sites, by = c("site", "ward"))
  expect_identical(one_unit(units, "x / y / --by")$settings$where, c("site=x / y", "ward=--by"))
  expect_true(one_unit(units, c("a / b", "c"))$verdict$established)
  expect_false(one_unit(units, c("a", "b / c"))$verdict$established)
  expect_error(one_unit(units, "a / b / c"), "Several units", class = "mzoib_invalid_input")
  expect_false(any(vapply(as.data.frame(units), is.list, TRUE)))
})

test_that("without Java it says what to install", {
  kept <- Sys.getenv(c("PATH", "JAVA_HOME"))
  on.exit(do.call(Sys.setenv, as.list(kept)))
  folder <- tempfile()
  dir.create(file.path(folder, "bin"), recursive = TRUE)
  file.symlink(Sys.which("which"), folder)
  Sys.setenv(PATH = folder, JAVA_HOME = folder)
  expect_error(analyse(), "Java was not found. Install Java 17", class = "mzoib_java_error")
  skip_on_os("windows")
  writeLines(c("#!/bin/sh", "echo 'openjdk version \"11.0.2\"' >&2; [ \"$1\" = -version ]"), file.path(folder, "bin", "java"))
  Sys.chmod(file.path(folder, "bin", "java"))
  expect_error(analyse(), "too old: it is version 11.0.2")
})

test_that("a plan and a backtest are the command line's", {
  planned <- power(0.1, baseline = 0.7, patients = 100, autocorrelation = 0.2, length = c(16, 40), series = 30)
  expect_match(drawn_text(planned), "10 points")
  tested <- suppressWarnings(backtest(wards, time = "month", numerator = "passed", denominator = "audited", by = "ward", method = "least-squares",
                                      windows = 10, before = 6, after = 6))
  expect_match(drawn_text(tested), "least-squares")
  expected <- command("power --effect 0.1 --baseline 0.7 --patients 100 --autocorrelation 0.2 --length 16,40 --series 30 --format json")
  expect_identical(as.data.frame(planned)$power, expected$power$power)
  expected <- command(c("backtest - --time month --numerator passed --denominator audited --by ward --method least-squares",
                        "--windows 10 --before 6 --after 6 --format json"), transform(wards, ward = sub("\u00fc", "u", ward)))
  expect_identical(as.data.frame(tested)$false_alarms, expected$methods$falseAlarms$estimate)
})

test_that("counts, measurements and scores are plotted in their own units", {
  drawn <- function(...) drawn_text(its(audit, time = "month", intervention = "2022-01", ...))
  expect_match(drawn(count = "passed", exposure = "audited", per = 100, units = "bed days"), "\\(45\\) Tj.*per 100 bed days")
  expect_match(drawn(measurement = "passed", link = "identity", units = "minutes"), "\\(450\\) Tj.*minutes")
  expect_match(drawn(outcome = "passed", range = c(-0.5, 600)), "\\(450\\) Tj.*\\(passed\\) Tj")
})

test_that("a time series may hold counts, and an exposure may be missing", {
  falls <- its(ts(audit$passed, start = 2020, frequency = 12), count = "falls", intervention = c(2022, 1))
  expect_equal(falls$periods$observed, audit$passed)
  lacking <- its(transform(audit, audited = replace(audited, 4, NA)), time = "month", count = "passed", exposure = "audited", intervention = "2022-01")
  expect_identical(which(is.na(lacking$periods$observed)), 4L)
})

test_that("subgroups are compared, and units are weighted", {
  two <- wards[wards$ward != "C", ]
  result <- suppressWarnings(analyse(two, subgroup = "ward"))
  expect_equal(result$subgroups$groups$name, c("B", south))
  expect_equal(result$subgroups$differences$estimate, -0.15, tolerance = 0.05)
  weighted <- suppressWarnings(analyse(transform(two, beds = ifelse(ward == "B", 10, 30)), pool = "ward", weight = "beds"))
  expect_equal(weighted$averageEffect$difference$estimate, 0.75 * 0.15, tolerance = 0.1)
})
