# R's usual methods for a model.

refuse_dots <- function(...) {
  if (...length()) fail("there is no argument '", c(names(list(...)), "")[1], "'; see the help page")
}

predict.selvage <- function(object, newdata, quantiles = NULL, gradient = FALSE, noise = FALSE, ...) {
  refuse_dots(...)
  if (missing(newdata)) fail("newdata is missing; give the points, or call validate() to predict the runs")
  is_one_point <- is.atomic(newdata) && is.null(dim(newdata)) && length(object$inputs) > 1
  points <- if (is_one_point) as.list(newdata) else newdata
  options <- list(quantiles = quantiles, gradient = gradient, noise = noise)
  table_of(run(object, "predict", list(points = points), options), newdata)
}

print.selvage <- function(x, ...) {
  cat(x$description, "\n", sep = "")
  invisible(x)
}

summary.selvage <- function(object, ...) {
  structure(object[c("description", "summary", "notes")], class = "summary.selvage")
}

print.summary.selvage <- function(x, ...) {
  writeLines(c(x$description, "", x$summary, x$notes))
  invisible(x)
}

plot.selvage <- function(x, output = x$outputs[1], ...) {
  if (!isTRUE(output %in% x$outputs)) fail("there is no such output; use one of ", toString(x$outputs))
  table <- validate(x)$table
  own <- table[table$output == output, ]
  low <- own$mean - 2 * sqrt(own$variance)
  high <- own$mean + 2 * sqrt(own$variance)
  usual <- list(xlab = output, ylab = "Predicted without the run, with 2 sd", ylim = range(low, high), pch = 20)
  do.call(graphics::plot, c(list(own$truth, own$mean), utils::modifyList(usual, list(...))))
  graphics::segments(own$truth, low, y1 = high, col = "grey50")
  graphics::abline(0, 1, lty = 2)
  invisible(own)
}
