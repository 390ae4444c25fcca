# Runs tailfit on a data frame, and returns its results as one.
# Each numeric column is a series, and NA is a gap. A first column of dates gives the dates.
tailfit <- function(command, data, ...) {
  data <- as.data.frame(data, check.names = FALSE)
  files <- tempfile(c("series", "results", "notes"))
  on.exit(unlink(files))
  if (is.numeric(data[[1]])) data <- cbind(obs = seq_len(nrow(data)), data)
  # write.csv alone would round to 15 digits.
  data[] <- lapply(data, function(column) if (is.numeric(column)) sprintf("%.17g", column) else format(column))
  write.csv(data, files[1], row.names = FALSE, fileEncoding = "UTF-8")
  arguments <- c(command, files[1], "--format=csv", "--separator=,", "--missing=NA", ...)
  status <- system2("tailfit", shQuote(arguments), stdout = files[2], stderr = files[3])
  notes <- paste(readLines(files[3]), collapse = "\n")
  # Status 3 is a finished run in which some fits failed: their rows say so.
  if (!status %in% c(0, 3)) stop(notes)
  message(notes)
  results <- read.csv(files[2], colClasses = c(series = "character"), na.strings = "", check.names = FALSE, encoding = "UTF-8")
  results[] <- lapply(results, function(column) if (all(column %in% c("true", "false"))) column == "true" else column)
  # CSV marks a name that a spreadsheet would take for a formula with an apostrophe.
  results$series <- sub("^'([-=+@])", "\\1", results$series)
  results
}
