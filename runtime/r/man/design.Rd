\name{design}
\alias{design}
\title{Choose the Next Runs}
\description{Chooses the runs that lower the emulator's average variance most, given its boundaries and its runs.}
\usage{design(model, size, candidates = NULL, maximin = FALSE, seed = 1)}
\arguments{
\item{model}{An emulator, or a spec from \code{\link{read_emulator}}.}
\item{size}{The number of runs.}
\item{candidates}{A data frame of points to choose among, such as survivors.}
\item{maximin}{Whether to make a space-filling Latin hypercube instead.}
\item{seed}{The seed of any random choices.}
}
\value{A data frame with a row for each run.}
