# Times the R peers that are installed. Prints "peer model<TAB>milliseconds a fit" for each.
panel <- 100 * read.csv(commandArgs(trailingOnly = TRUE)[1])[-1]

# The fastest of several rounds over the panel.
report <- function(package, model, fit, rounds = 6) {
  if (!suppressMessages(suppressWarnings(require(package, character.only = TRUE, quietly = TRUE)))) {
    message("skipping ", package, ": not installed")
    return(invisible())
  }
  seconds <- replicate(rounds, system.time(for (y in panel) suppressWarnings(fit(y)))[["elapsed"]])
  cat(package, " ", model, "\t", 1000 * min(seconds) / length(panel), "\n", sep = "")
}

report("tseries", "garch+normal", function(y) tseries::garch(y, trace = FALSE))
report("mclust", "mixture", function(y) mclust::Mclust(y, G = 2, modelNames = "V", verbose = FALSE), rounds = 3)
