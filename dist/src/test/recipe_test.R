# Checks the R recipe, and the manual's use of it. Run from the unpacked archive, with its bin on the PATH.
page <- readLines("docs/python-and-r.md")
first <- match("```r", page)
eval(parse(text = page[(first + 1):(first + match("```", page[-(1:first)]) - 1)]))

direct <- read.csv(text = system2("tailfit", "fit examples/simulated_returns.csv --dist=t,nln --format=csv", stdout = TRUE))
stopifnot(nrow(fits) == 16, all.equal(fits$loglik, direct$loglik, tolerance = 1e-12), all(risk$origin == "2024-10-01"))

awkward <- setNames(cbind(returns[2:3], 1), c("NA", "-x, y", "007"))
some <- tailfit("fit", awkward)
stopifnot(
  identical(some$series, names(awkward)),
  identical(some$status, c("converged", "converged", "failed")),
  some$loglik[1] == fits$loglik[1], is.na(some$loglik[3]), !any(some$in_mean),
  grepl("cauchy", tryCatch(tailfit("fit", awkward, "--dist=cauchy"), error = conditionMessage))
)
