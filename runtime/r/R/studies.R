# What a model is used for, and the reports that result.

# A table with a row for each of a data frame's keeps its row names.
table_of <- function(result, points = NULL) {
  force(result)
  table <- from_java(call_for("Frame", result, "table"))
  if (is.data.frame(points)) row.names(table) <- attr(points, "row.names")
  table
}

report_of <- function(result, model, points = NULL) {
  report <- list(table = table_of(result, points), text = text_of(result, "text"), java = result)
  structure(c(report, list(functions = model$functions)), class = "selvage_report")
}

validate <- function(model, data = NULL, skip_failed = FALSE) {
  report_of(run(model, "validate", list(inputs = data), list(skip_failed = skip_failed)), model)
}

design <- function(model, size, candidates = NULL, maximin = FALSE, seed = 1) {
  table_of(run(model, "design", list(candidates = candidates), list(size = size, maximin = maximin, seed = seed)))
}

screen_inputs <- function(model, observed, at = NULL, samples = NULL, find = NULL, cutoff = 3, rank = 1,
                          noise = NULL, seed = 1) {
  options <- list(samples = samples, find = find, cutoff = cutoff, rank = rank, noise = noise, seed = seed)
  report_of(run(model, "screen", list(observed = observed, at = at), options), model, at)
}

history_match <- function(model, simulator, observed, folder, waves = NULL, size = NULL, cutoff = 3, rank = 1,
                          noise = NULL, seed = 1) {
  options <- list(
    folder = absolute(folder), waves = waves, size = size, cutoff = cutoff, rank = rank, noise = noise, seed = seed
  )
  report_of(run(model, "match", list(observed = observed), options, match.fun(simulator)), model)
}

sensitivity <- function(model, seed = 1) {
  report_of(run(model, "sensitivity", options = list(seed = seed)), model)
}

write_report <- function(report, path) {
  if (!inherits(report, "selvage_report")) fail("this is no report; give one from validate() or the like")
  start_java()
  if (rJava::is.jnull(report$java)) fail("a report's page does not survive saving; make the report again")
  page <- text_of(wait(call_for("Job", report$java, "html"), report$functions), "text")
  writeLines(enc2utf8(page), path, useBytes = TRUE)
  invisible(path)
}

print.selvage_report <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

as.data.frame.selvage_report <- function(x, ...) {
  x$table
}
