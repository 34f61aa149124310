# The peers that are R packages: peers.R FUNCTION DOUBLES_FILE COLUMNS [ARGUMENT ...] prints a time and an answer.
missing_package <- 3

need <- function(package) {
  if (!suppressWarnings(suppressPackageStartupMessages(require(package, character.only = TRUE, quietly = TRUE)))) {
    quit(status = missing_package)
  }
}

# The best of up to thirty runs in about three seconds, as in Timing.cs.
best <- function(job) {
  times <- numeric()
  while (length(times) < 30 && sum(times) < 3) {
    start <- Sys.time()
    answer <- job()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(seconds = min(times), answer = answer)
}

modules <- function(table) {
  need("WGCNA")
  found <- best(function() blockwiseModules(table, numericLabels = TRUE, nThreads = 2, verbose = 0)$colors)
  list(seconds = found$seconds, answer = max(found$answer))
}

fast_read <- function(table, path) {
  need("data.table")
  found <- best(function() fread(path, nThread = 2))
  list(seconds = found$seconds, answer = colSums(found$answer))
}

arguments <- commandArgs(trailingOnly = TRUE)
table <- matrix(readBin(arguments[2], "double", file.size(arguments[2]) / 8), ncol = as.integer(arguments[3]))
invisible(capture.output(result <- do.call(arguments[1], c(list(table), as.list(arguments[-(1:3)])))))
cat(sprintf('{"Seconds": %.17g, "Answer": [%s]}\n', result$seconds, paste(sprintf("%.17g", result$answer), collapse = ", ")))
