\name{history_match}
\alias{history_match}
\alias{screen_inputs}
\title{Find the Inputs that Match Observations}
\description{
\code{screen_inputs} finds the points that an emulator and some observations do not rule out. \code{history_match} does
so in waves: it designs runs among the survivors, makes them, and fits again.
}
\usage{
screen_inputs(model, observed, at = NULL, samples = NULL, find = NULL,
  cutoff = 3, rank = 1, noise = NULL, seed = 1)
history_match(model, simulator, observed, folder, waves = NULL, size = NULL,
  cutoff = 3, rank = 1, noise = NULL, seed = 1)
}
\arguments{
\item{model}{An emulator or, for a match, a spec from \code{\link{read_emulator}}.}
\item{observed}{A data frame with \code{value} and \code{sd} or \code{variance}, or else \code{lower} and \code{upper}.
It has \code{output} if there are several, and may have \code{discrepancy} and any input at which each was observed.}
\item{at}{Candidates. The table has them all, with an implausibility of \code{NaN} if ruled out.}
\item{samples}{Or so many random candidates. The table has the survivors.}
\item{find}{Or so many survivors, spread evenly, however small their region.}
\item{cutoff}{The implausibility above which a point is ruled out.}
\item{rank}{2 judges by the second largest implausibility, and so on.}
\item{noise}{Whether an observation is like one run of a noisy simulator.}
\item{seed}{The seed of any random choices.}
\item{simulator}{A function that gets a data frame of points, and returns a value or a row of outputs for each.
\code{NA} marks a failed run, and an error stops the match.}
\item{folder}{Keeps the runs and each wave's model. A match that was stopped goes on from it.}
\item{waves}{The most waves. The default is 5.}
\item{size}{The runs in a wave. The default is ten for each unknown input, and at least 20.}
}
\value{A report, as from \code{\link{validate}}, whose table has the survivors and their implausibility.}
