# Runs after the R code that this release's manual printed.
expected <- jsonlite::fromJSON("expected.json")
stopifnot(all.equal(result$periods, expected$periods), file.size("belts.pdf") > 1000)

wards <- rbind(cbind(belts, ward = "A's ward"), cbind(belts, ward = "B"), cbind(belts[1:3, ], ward = "C"))
units <- suppressWarnings(mzoib_its(wards, time = "month", outcome = "proportion", by = "ward", sum = FALSE, intervention = "1983-02"))
stopifnot(identical(names(units), c("A's ward", "B", "C")), nrow(units$B$periods) == 192, units$C$status != "ok")

refusal <- tryCatch(mzoib_its(belts, time = "month", outcome = "kms", intervention = "1983-02"), error = conditionMessage)
stopifnot(grepl("row 2, column 'kms'", refusal))
