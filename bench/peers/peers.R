# Times one R peer on one model, with the arguments, output and exit status of peers.py.
arguments <- commandArgs(trailingOnly = TRUE)
peer <- arguments[1]
law <- sub(".*[+]", "", arguments[2])
if (!suppressMessages(suppressWarnings(require(peer, character.only = TRUE, quietly = TRUE)))) quit(status = 4)

fit <- switch(peer,
  tseries = function(y) coef(garch(y, trace = FALSE)),
  fGarch = function(y) coef(garchFit(data = y, cond.dist = c(normal = "norm", t = "std")[[law]], trace = FALSE)),
  mclust = function(y) {
    x <- Mclust(y, G = 2, modelNames = "V", verbose = FALSE)$parameters
    rbind(x$pro, x$mean, x$variance$sigmasq)
  }
)

panel <- lapply(strsplit(readLines(arguments[3]), " "), as.numeric)
invisible(suppressWarnings(fit(panel[[1]])))
rounds <- c()
while (sum(rounds) < 2) {
  rounds <- c(rounds, system.time(estimates <- suppressWarnings(lapply(panel, fit)))[["elapsed"]])
}
cat(1000 * min(rounds) / length(panel), "\n", sep = "")
for (row in estimates) writeLines(paste(sprintf("%.17g", row), collapse = " "))
