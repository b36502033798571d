# Starts the command that the package carries.

java_remedy <- "Install Java 17 or later, such as Eclipse Temurin, and put it on the PATH or set JAVA_HOME."

abort <- function(message, class, code, ...) {
  stop(errorCondition(message, code = code, ..., class = c(class, "mzoib_error")))
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  candidates <- c(if (nzchar(home)) file.path(home, "bin", c("java", "java.exe")), Sys.which("java"))
  # R may set JAVA_HOME to a Java that is no longer there, so the PATH is tried too.
  found <- candidates[file.exists(candidates)]
  if (length(found) == 0) abort(paste("Java was not found.", java_remedy), "mzoib_java_error", "no_java")
  found[[1]]
}

read_utf8 <- function(path) {
  paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
}

# The command words its messages in R's terms, and counts a data frame's rows without their header.
run_java <- function(arguments, content, is_frame) {
  files <- tempfile(c("in", "out", "err"))
  on.exit(unlink(files))
  writeBin(content, files[1])
  java <- c(
    "-Xlog:disable", "-XX:-UsePerfData", scan(text = Sys.getenv("JAVA_OPTS"), what = "", quiet = TRUE),
    "-Dmzoib.caller=r", if (is_frame) "-Dmzoib.hiddenRows=1", "-cp", file.path(system.file("java", package = "mzoib"), "*"), "org.mzoib.cli.Main"
  )
  # Java reads accented arguments only in a locale that has them.
  locale <- if (Sys.info()[["sysname"]] == "Linux") "LC_ALL=C.UTF-8" else character()
  words <- as_utf8(c(java, arguments))
  if (.Platform$OS.type == "unix") Encoding(words) <- "unknown"
  status <- suppressWarnings(system2(find_java(), shQuote(words), stdin = files[1], stdout = files[2], stderr = files[3], env = locale))
  list(status = status, out = read_utf8(files[2]), err = read_utf8(files[3]))
}

# Says why a run gave no answer at all.
abort_java <- function(done) {
  said <- paste(suppressWarnings(system2(find_java(), "-version", stdout = TRUE, stderr = TRUE)), collapse = " ")
  version <- regmatches(said, regexec("version \"(([0-9]+)[^\"]*)\"", said))[[1]]
  if (length(version) == 0) abort(paste("Java does not start.", java_remedy), "mzoib_java_error", "no_java")
  if (as.integer(version[3]) < 17) {
    abort(paste0("This Java is too old: it is version ", version[2], ". ", java_remedy), "mzoib_java_error", "old_java")
  }
  abort(paste("mzoib gave no answer:", done$err, substr(done$out, 1, 500)), "mzoib_java_error", "java_failed")
}
