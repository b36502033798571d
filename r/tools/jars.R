# Puts mzoib's jars into the package. A checkout builds them; a built file already has them.
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
package <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
checkout <- dirname(package)
folder <- file.path(package, "inst", "java")
jars <- function() list.files(folder, "\\.jar$", full.names = TRUE)

if (file.exists(file.path(checkout, "mzoib-cli", "pom.xml"))) {
  sources <- c(
    Sys.glob(file.path(checkout, c("pom.xml", "mzoib-*/pom.xml"))),
    list.files(Sys.glob(file.path(checkout, "mzoib-*/src/main")), recursive = TRUE, full.names = TRUE)
  )
  if (length(jars()) == 0 || max(file.mtime(sources)) > max(file.mtime(jars()))) {
    maven <- Sys.which("mvn")
    if (!nzchar(maven)) stop("Installing mzoib from a checkout needs a JDK (17 or later) and Maven (mvn) on the PATH.", call. = FALSE)
    setwd(checkout)
    status <- system2(maven, shQuote(c("--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Pbundle", paste0("-Dbundle=", folder), "package")))
    if (status != 0) stop("Maven could not build mzoib's jars.", call. = FALSE)
  }
}
if (length(jars()) == 0) {
  stop("This copy of mzoib has no jars. In a whole checkout run 'Rscript r/tools/jars.R', and then build or install again.", call. = FALSE)
}
