\name{predict.selvage}
\alias{predict.selvage}
\alias{print.selvage}
\alias{summary.selvage}
\alias{plot.selvage}
\title{Methods for an Emulator}
\description{
\code{predict} gives means and variances. On a scale such as the log, which the fit may choose, the mean is the median.
\code{summary} says what the fit chose, and how it cross-validated. \code{plot} shows each run beside its prediction
from the others.
}
\usage{
\method{predict}{selvage}(object, newdata, quantiles = NULL, gradient = FALSE, noise = FALSE, ...)
\method{print}{selvage}(x, ...)
\method{summary}{selvage}(object, ...)
\method{plot}{selvage}(x, output = x$outputs[1], ...)
}
\arguments{
\item{object, x}{An emulator.}
\item{newdata}{The points: a data frame or a matrix. Columns with no names are in the order of \code{object$inputs}.}
\item{quantiles}{The probabilities of any quantiles.}
\item{gradient}{Whether to add the derivatives of each mean and variance by each input.}
\item{noise}{Whether to describe one new run of a noisy simulator, and not the mean of many.}
\item{output}{The name of the output to plot.}
\item{\dots}{Graphical parameters, for \code{plot}.}
}
\value{
\code{predict} returns a data frame with columns such as \code{f_mean}, \code{f_variance}, \code{f_mean_d_t} and
\code{f_q0.975}.
}
