# Data frames, options and specs, to and from Java.

doubles <- function(values) {
  rJava::.jarray(as.double(values))
}

# A column that is known by its place alone has no name.
columns_of <- function(table) {
  if (is.matrix(table)) {
    return(stats::setNames(lapply(seq_len(ncol(table)), function(k) table[, k]), colnames(table)))
  }
  if (!is.list(table)) {
    return(list(table))
  }
  rows <- max(0, vapply(table, NROW, 0))
  lapply(table, function(column) if (length(column) == 1) rep(column, rows) else column)
}

add_column <- function(frame, name, column) {
  if (NCOL(column) == 1 && (is.numeric(column) || all(is.na(column)))) {
    rJava::.jcall(frame, "V", "addNumbers", name, doubles(column), is.integer(column))
  } else if (NCOL(column) == 1 && (is.factor(column) || is.character(column) || is.logical(column))) {
    column <- factor(column, setdiff(levels(as.factor(column)), NA))
    codes <- doubles(as.integer(column) - 1)
    rJava::.jcall(frame, "V", "addLevels", name, codes, rJava::.jarray(enc2utf8(levels(column))))
  } else {
    rJava::.jcall(frame, "V", "addUnreadable", name, paste("values of class", class(column)[1]))
  }
}

to_java <- function(table) {
  frame <- rJava::.jnew(bridge("Frame"))
  columns <- columns_of(table)
  for (k in seq_along(columns)) {
    add_column(frame, if (is.null(names(columns))) "" else enc2utf8(names(columns)[k]), columns[[k]])
  }
  frame
}

from_java <- function(frame) {
  names <- rJava::.jcall(frame, "[S", "names")
  columns <- lapply(seq_along(names) - 1L, function(k) {
    values <- rJava::.jcall(frame, "[D", "values", k)
    levels <- rJava::.jcall(frame, "[S", "levels", k)
    switch(rJava::.jcall(frame, "S", "kind", k),
      truths = tolower(levels)[values + 1] == "true",
      levels = factor(values, seq_along(levels) - 1, levels),
      whole = as.integer(values),
      real = values
    )
  })
  list2DF(stats::setNames(columns, names))
}

# Returns the tables and the options that are not NULL, for Java.
request <- function(tables, options) {
  made <- rJava::.jnew(bridge("Request"))
  for (name in names(Filter(Negate(is.null), tables))) {
    rJava::.jcall(made, "V", "frame", name, to_java(tables[[name]]))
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
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path)) path else file.path(getwd(), path)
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

require_plain <- function(value) {
  if (is.function(value)) fail("a spec cannot hold a function; give it as the value of a boundary()")
  if (is.language(value)) fail("a spec's formula is text; write it in quotes, as in value = \"2*y0\"")
  if (!is.list(value) && !is.atomic(value) && !is.null(value)) fail("a spec cannot hold a ", class(value)[1])
}

# Returns part of a spec as JSON. What has names is an object, and a list or a longer vector is a list.
as_json <- function(value) {
  require_plain(value)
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
