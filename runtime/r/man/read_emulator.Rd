\name{read_emulator}
\alias{read_emulator}
\alias{write_emulator}
\title{Open and Save Models}
\description{
These use the same JSON files as the \code{selvage} command, Java and Python. A file holds no functions, so give any
boundary that has one again. A spec has no runs yet, and serves to design the first ones, or to match.
}
\usage{
read_emulator(source, boundaries = list())
write_emulator(model, path)
}
\arguments{
\item{source}{The path of a saved model or a spec, or a list of a spec's keys.}
\item{boundaries}{A list made by \code{\link{boundary}}.}
\item{model}{An emulator.}
\item{path}{The file to write.}
}
\value{\code{read_emulator} returns an emulator, and \code{write_emulator} the path, invisibly.}
