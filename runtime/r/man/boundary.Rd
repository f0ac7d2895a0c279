\name{boundary}
\alias{boundary}
\title{Describe a Known Boundary}
\description{A boundary pins some inputs, and gives the simulator's value there.}
\usage{boundary(..., value = NULL, name = NULL, at = list(...))}
\arguments{
\item{\dots}{The pins: each input with a number, a level, or a formula of other inputs as text. Give none to supply
the function of a boundary that a spec or a saved model already has.}
\item{value}{A number, a formula as text, a list of those by each output's name, or a function. A function gets a data
frame with a row for each point, and returns a value or a row of outputs for each.}
\item{name}{What messages call it. The default is B1, B2 and so on.}
\item{at}{The pins as a list, for an input that has the name of another argument.}
}
\value{An entry for the \code{boundaries} of \code{\link{emulator}} or \code{\link{read_emulator}}.}
\examples{
start <- boundary(t = 0, value = "y0")
no_decay <- boundary(rate = 0, value = function(x) x$y0)
}
