# Data frames, options and specs, to and from Java.

doubles <- function(values) {
  rJava::.jarray(as.double(values))
}

# A column that is known by its place alone has no name.
columns_of <- function(table) {
  if (is.matrix(table)) {
    return(stats::setNames(lapply(seq_len(ncol(table)), function(k) table[, k]), colnames(table)))
  }
  if (is.list(table)) as.list(table) else list(table)
}

add_column <- function(frame, what, name, column) {
  if (NCOL(column) == 1 && (is.numeric(column) || all(is.na(column)))) {
    rJava::.jcall(frame, "V", "addNumbers", name, doubles(column), is.integer(column))
  } else if (NCOL(column) == 1 && (is.factor(column) || is.character(column) || is.logical(column))) {
    column <- as.factor(column)
    codes <- doubles(as.integer(column) - 1)
    rJava::.jcall(frame, "V", "addLevels", name, codes, rJava::.jarray(enc2utf8(levels(column))))
  } else {
    fail(what, ": the column '", name, "' is of class ", class(column)[1], "; give numbers, text or a factor")
  }
}

to_java <- function(table, what) {
  frame <- rJava::.jnew(bridge("Frame"))
  columns <- columns_of(table)
  for (k in seq_along(columns)) {
    add_column(frame, what, if (is.null(names(columns))) "" else enc2utf8(names(columns)[k]), columns[[k]])
  }
  frame
}

from_java <- function(frame) {
  names <- rJava::.jcall(frame, "[S", "names")
  columns <- lapply(seq_along(names) - 1L, function(k) {
    values <- rJava::.jcall(frame, "[D", "values", k)
    levels <- rJava::.jcall(frame, "[S", "levels", k)
    if (length(levels)) {
      return(factor(values, seq_along(levels) - 1, levels))
    }
    if (rJava::.jcall(frame, "Z", "isWhole", k)) as.integer(values) else values
  })
  list2DF(stats::setNames(columns, names))
}

# Returns the tables and the options that are not NULL, for Java.
request <- function(tables, options) {
  made <- rJava::.jnew(bridge("Request"))
  for (name in names(Filter(Negate(is.null), tables))) {
    rJava::.jcall(made, "V", "frame", name, to_java(tables[[name]], name))
  }
  for (name in names(Filter(Negate(is.null), options))) {
    value <- options[[name]]
    if (is.character(value)) {
      rJava::.jcall(made, "V", "text", name, enc2utf8(paste(value, collapse = ", ")))
    } else {
      rJava::.jcall(made, "V", "numbers", name, doubles(value))
    }
  }
  made
}

# Java's working folder does not follow R's.
absolute <- function(path) {
  if (!is.character(path) || length(path) != 1) fail("the path is not one string; give one")
  file.path(normalizePath(dirname(path), mustWork = FALSE), basename(path))
}

json_text <- function(text) {
  codes <- utf8ToInt(enc2utf8(text))
  characters <- ifelse(codes < 32 | codes %in% c(34, 92), sprintf("\\u%04x", codes), intToUtf8(codes, multiple = TRUE))
  paste0("\"", paste(characters, collapse = ""), "\"")
}

json_value <- function(value) {
  if (is.logical(value)) {
    return(tolower(value))
  }
  if (is.numeric(value)) sprintf("%.17g", as.double(value)) else json_text(as.character(value))
}

# Returns part of a spec as JSON. What has names is an object, and a list or a longer vector is a list.
as_json <- function(value) {
  if (is.function(value)) fail("a spec cannot hold a function; give it as the value of a boundary()")
  if (is.null(value)) {
    return("null")
  }
  if (is.atomic(value) && length(value) == 1 && is.null(names(value))) {
    return(json_value(value))
  }
  items <- vapply(as.list(value), as_json, "")
  if (is.null(names(value))) {
    return(paste0("[", paste(items, collapse = ","), "]"))
  }
  paste0("{", paste(vapply(names(value), json_text, ""), items, sep = ":", collapse = ","), "}")
}
