\name{emulator}
\alias{emulator}
\alias{selvage}
\title{Fit an Emulator}
\description{
Fits a Bayes linear (Gaussian process) emulator to the runs of a simulator. It is exact on each boundary. The fit
chooses the kernel, the scales and the warps. Java starts on first use, with any options in \code{SELVAGE_OPTS}.
}
\usage{
emulator(formula, data, boundaries = list(), spec = NULL, errors = NULL,
  nugget = FALSE, auto = TRUE, route = NULL, skip_failed = FALSE, seed = 1)
}
\arguments{
\item{formula}{The results and the inputs, as in \code{f ~ .} or \code{cbind(f, g) ~ a + b}. It names columns only.}
\item{data}{A data frame of runs. Factors and text are categories, and integers are whole numbers.}
\item{boundaries}{A list made by \code{\link{boundary}}.}
\item{spec}{The path of a spec, or of a model to fit again with these runs too. Or a list of a spec's keys, which takes
its inputs and outputs from the runs if it has none.}
\item{errors}{The standard error of each result, with a column for each output; or the names of those columns in
\code{data}, which are then no inputs.}
\item{nugget}{Whether the simulator is noisy. Replicates that differ show that by themselves.}
\item{auto}{Whether to choose what the spec leaves unsaid.}
\item{route}{Forces \code{"dense"}, \code{"grid"} or \code{"neighbours"}.}
\item{skip_failed}{Whether to leave out runs with a missing value, instead of refusing them.}
\item{seed}{The seed of the restarts and folds.}
}
\value{
An object of class \code{selvage}, with the names of its \code{inputs} and \code{outputs}. It survives
\code{saveRDS}. Bad input gives an error of class \code{selvage_error}.
}
\seealso{\code{\link{predict.selvage}}, \code{\link{validate}}, \code{\link{design}}, \code{\link{history_match}}}
\examples{
\donttest{
runs <- data.frame(y0 = runif(30, 1, 2), rate = runif(30), t = runif(30, 0, 3))
runs$f <- runs$y0 * exp(-runs$rate * runs$t)
model <- emulator(f ~ ., runs, boundaries = list(boundary(t = 0, value = function(x) x$y0)))
predict(model, data.frame(y0 = 1.5, rate = 0.5, t = 0:2))
}
}
