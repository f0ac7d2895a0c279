\name{validate}
\alias{validate}
\alias{sensitivity}
\alias{write_report}
\title{Validate an Emulator, and Find Which Inputs Matter}
\description{
\code{validate} predicts test runs, or else each of the model's own runs from the others. \code{sensitivity} gives each
input's Sobol indices. \code{write_report} writes any report as a page of plots that needs no other file.
}
\usage{
validate(model, data = NULL, skip_failed = FALSE)
sensitivity(model, seed = 1)
write_report(report, path)
}
\arguments{
\item{model}{An emulator.}
\item{data}{A data frame of test runs, with their inputs and results.}
\item{skip_failed}{Whether to leave out runs with a missing value.}
\item{seed}{The seed of the samples.}
\item{report}{What these functions, \code{\link{screen_inputs}} or \code{\link{history_match}} returned.}
\item{path}{The HTML file to write.}
}
\value{A report, with a data frame \code{table} and a summary \code{text}, which \code{print} shows.}
