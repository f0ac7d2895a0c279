# Fitting, opening and saving an emulator.

boundary <- function(..., value = NULL, name = NULL, at = list(...)) {
  if (length(at) && (is.null(names(at)) || !all(nzchar(names(at))))) {
    fail("a pin has no name; write it as in boundary(t = 0, value = ...)")
  }
  structure(list(name = name, at = if (length(at)) as.list(at), value = value), class = "selvage_boundary")
}

boundary_entry <- function(own) {
  if (!inherits(own, "selvage_boundary")) fail("boundaries has something else; give a list of boundary(...)")
  entry <- Filter(Negate(is.null), unclass(own))
  if (is.function(own$value)) c(entry[names(entry) != "value"], `function` = TRUE) else entry
}

open_model <- function(boundaries, tables, options) {
  start_java()
  if (inherits(boundaries, "selvage_boundary")) boundaries <- list(boundaries)
  options$boundaries <- as_json(lapply(unname(as.list(boundaries)), boundary_entry))
  functions <- Filter(is.function, lapply(boundaries, `[[`, "value"))
  notes <- character()
  job <- call_for("Job", bridge("Model"), "open", request(tables, options))
  result <- wait(job, functions, note = function(note) notes <<- c(notes, note))
  java <- call_for("Model", result, "model")
  model <- list(
    inputs = rJava::.jcall(java, "[S", "inputs"),
    outputs = rJava::.jcall(java, "[S", "outputs"),
    description = text_of(java, "description"),
    summary = text_of(result, "text"),
    notes = notes,
    functions = stats::setNames(functions, rJava::.jcall(java, "[S", "functions")),
    live = list2env(list(java = java), parent = emptyenv())
  )
  # Java's objects do not survive saveRDS, so the model carries what can make them again.
  model$text <- if (is.null(options$text)) text_of(run(model, "text"), "text") else options$text
  structure(model, class = "selvage")
}

run <- function(model, task, tables = list(), options = list(), simulator = NULL) {
  if (!is.list(model) || !is.environment(model$live)) fail("this is no emulator; give one from emulator()")
  start_java()
  if (rJava::is.jnull(model$live$java)) {
    named <- Map(function(name, value) boundary(name = name, value = value), names(model$functions), model$functions)
    model$live$java <- open_model(named, list(), list(text = model$text))$live$java
  }
  wait(call_for("Job", model$live$java, "start", task, request(tables, options)), model$functions, simulator)
}

spec_options <- function(spec) {
  if (is.null(spec)) list() else if (is.list(spec)) list(spec = as_json(spec)) else list(file = absolute(spec))
}

# Returns the names of the columns that some expressions are.
plain_names <- function(expressions, data) {
  vapply(expressions, function(own) {
    if (!is.name(own)) {
      fail("the formula has ", deparse1(own), "; name columns only, for the fit finds scales and interactions itself")
    }
    if (!as.character(own) %in% names(data)) fail("data has no column '", as.character(own), "'; add or rename one")
    as.character(own)
  }, "")
}

formula_columns <- function(formula, data) {
  if (!inherits(formula, "formula") || length(formula) != 3) {
    fail("the formula has no results on its left; write it as in f ~ . or cbind(f, g) ~ a + b")
  }
  left <- formula[[2]]
  terms <- stats::terms(formula, data = data)
  offsets <- as.list(attr(terms, "variables"))[1 + attr(terms, "offset")]
  list(
    inputs = data[plain_names(c(lapply(attr(terms, "term.labels"), str2lang), offsets), data)],
    results = data[plain_names(if (is.call(left) && left[[1]] == "cbind") as.list(left)[-1] else list(left), data)]
  )
}

emulator <- function(formula, data, boundaries = list(), spec = NULL, errors = NULL, nugget = FALSE, auto = TRUE,
                     route = NULL, skip_failed = FALSE, seed = 1) {
  data <- as.data.frame(data)
  if (is.character(errors)) {
    columns <- plain_names(lapply(errors, as.name), data)
    errors <- unname(as.list(data[columns]))
    data <- data[setdiff(names(data), columns)]
  }
  tables <- c(formula_columns(formula, data), list(errors = errors))
  options <- list(nugget = nugget, auto = auto, route = route, skip_failed = skip_failed, seed = seed)
  open_model(boundaries, tables, c(spec_options(spec), options))
}

read_emulator <- function(source, boundaries = list()) {
  open_model(boundaries, list(), spec_options(source))
}

write_emulator <- function(model, path) {
  run(model, "save", options = list(file = absolute(path)))
  invisible(path)
}
