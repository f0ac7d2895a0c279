# Waits for Java's jobs. R shows their progress, answers their calls and hears Ctrl-C, on its own thread.

# Returns a function that shows a line of progress, where someone is watching and the work is long.
status_line <- function() {
  start <- Sys.time()
  shown <- ""
  function(line) {
    if (line != shown && interactive() && Sys.time() > start + 1) {
      cat("\r", formatC(line, width = -nchar(shown)), if (!nzchar(line)) "\r", sep = "", file = stderr())
      shown <<- line
    }
  }
}

answer <- function(job, functions, simulator) {
  number <- rJava::.jcall(job, "I", "function")
  points <- from_java(call_for("Frame", job, "points"))
  results <- (if (number < 0) simulator else functions[[number + 1]])(points)
  # The function may have sorted the rows.
  if (is.data.frame(results) && setequal(row.names(results), row.names(points))) {
    results <- results[row.names(points), , drop = FALSE]
  }
  frame <- to_java(results)
  rJava::.jcall(job, "V", "answer", frame)
}

wait <- function(job, functions = list(), simulator = NULL, note = message) {
  force(job)
  show <- status_line()
  on.exit({
    rJava::.jcall(job, "V", "cancel")
    show("")
  })
  repeat {
    state <- rJava::.jcall(job, "S", "next", 100L)
    show(if (state %in% c("running", "call")) text_of(job, "progress") else "")
    switch(state,
      done = return(call_for("Result", job, "result")),
      running = Sys.sleep(0),
      call = answer(job, functions, simulator),
      message = note(text_of(job, "message")),
      warning = warning(warningCondition(text_of(job, "message"), class = "selvage_warning")),
      failed = fail(text_of(job, "message"))
    )
  }
}
