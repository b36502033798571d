# Runs after the R code that this release's manual printed, and writes what a program could rely on to r.txt, a fact a line.
# The r.txt beside this file came from the release's own package. Later ones may only add lines.
facts <- character()
note <- function(...) facts <<- c(facts, paste(..., recycle0 = TRUE))

# What holds no value yet may gain one, of any type.
note_value <- function(path, value, depth = 2) {
  note(path)
  if (length(value) > 0 && !all(is.na(value))) note(path, "is", class(value)[1])
  if (is.list(value) && (depth > 0 || is.data.frame(value))) {
    for (name in names(value)) note_value(paste0(path, "$", name), value[[name]], if (is.data.frame(value)) 0 else depth - 1)
  }
}

note_result <- function(name, x) {
  note(name, "inherits", class(x))
  note_value(name, unclass(x)[setdiff(names(x), c("diagnostics", "settings"))], 1)
  note_value(paste0("as.data.frame(", name, ")"), as.data.frame(x))
  note(paste0("as.data.frame(", name, ")"), "column", seq_along(as.data.frame(x)), "is", names(as.data.frame(x)))
  note_value(paste0("tidy(", name, ")"), generics::tidy(x))
  note(name, "plots and prints itself", identical(plot(x), x), length(capture.output(print(x))) > 0)
}

note_condition <- function(name, call) {
  raised <- tryCatch(call, mzoib_error = identity, mzoib_warning = identity)
  note(name, "inherits", class(raised))
  fields <- Filter(Negate(is.null), unclass(raised)[setdiff(names(raised), c("message", "call"))])
  note(name, "has", names(fields), vapply(fields, deparse1, ""))
}

# Arguments ahead of the dots can be given by position.
for (name in getNamespaceExports("mzoib")) {
  arguments <- names(formals(getExportedValue("mzoib", name)))
  placed <- arguments[cumsum(arguments == "...") == 0]
  note(name, "takes", arguments)
  note(name, "takes", placed, "in place", seq_along(placed))
  note(name, "can do without", names(Filter(is.null, formals(getExportedValue("mzoib", name)))))
}
registered <- getNamespaceInfo("mzoib", "S3methods")
note("method", registered[, 1], "for", registered[, 2])

note_result("analysis", result)
note_result("units", ages)
note("one_unit inherits", class(one_unit(ages, "19+")))
note("summary inherits", class(summary(result)))
note("report writes", file.size("belts.html") > 1000)
note_result("power", power(0.1, baseline = 0.7, patients = 100, length = 24, target = 0.5, max_length = 30, series = 20, method = "least-squares"))
note_result("backtest", suppressWarnings(backtest(belts, time = "month", outcome = "proportion", method = "least-squares", windows = 10)))

ask <- function(data = belts, ...) its(data, time = "month", outcome = "proportion", intervention = "1983-02", ...)
note_condition("a bad cell", ask(transform(belts, proportion = replace(proportion, 5, "3o"))))
note_condition("an unknown argument", ask(phase_inn = 2))
note_condition("an unknown unit", one_unit(ages, "none"))
note_condition("too few periods", ask(to = "1983-02"))
note_condition("a warning", ask(method = "least-squares"))
Sys.setenv(JAVA_OPTS = "-XX:+NoSuchOption")
note_condition("a failed Java", ask())
writeLines(sort(unique(facts), method = "radix"), "r.txt")
