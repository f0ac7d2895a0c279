# Starts Java in this process.

started <- new.env()

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "selvage_error"))
}

java_property <- function(name) {
  rJava::.jcall("java/lang/System", "S", "getProperty", name)
}

need_jdk <- function(found) {
  fail(
    "Selvage needs a JDK, 17 or later, and ", found,
    "; install one, as by 'apt install default-jdk', and run 'R CMD javareconf'"
  )
}

# An archive of Java's classes halves the start. It suits one JVM and one copy of the jars.
archive_for <- function(jar) {
  folder <- tools::R_user_dir("selvage", "cache")
  stamps <- sprintf("%.0f", as.numeric(file.mtime(c(jar, Sys.which("java")))))
  name <- paste0("start-", stamps[1], "-", stamps[2], ".jsa")
  if (Sys.getenv("SELVAGE_CACHE") == "off") "" else file.path(folder, name)
}

# An empty file marks a failure, which only costs time.
make_archive <- function(archive, jar) {
  work <- tempfile("making", dirname(archive))
  on.exit(unlink(work, recursive = TRUE))
  if (dir.create(work, showWarnings = FALSE, recursive = TRUE, mode = "0700")) {
    unlink(Sys.glob(file.path(dirname(archive), "start-*.jsa")), force = TRUE)
    made <- file.path(work, "archive")
    flags <- paste0("@", file.path(dirname(jar), "archive.options"))
    arguments <- c(flags, paste0("-XX:ArchiveClassesAtExit=", made), "-jar", jar, "rehearse", work)
    status <- system2(file.path(java_property("java.home"), "bin/java"), shQuote(arguments), FALSE, FALSE)
    if (status == 0 && file.exists(made)) file.rename(made, archive) else file.create(archive)
  }
}

java_options <- function(jar, archive) {
  # rJava's default is too small for a fit, and Java's own is a quarter of the memory.
  own <- setdiff(getOption("java.parameters"), "-Xmx512m")
  c(
    readLines(file.path(dirname(jar), "embedded.options")),
    # Only the JVM's own class path is archived.
    paste0("-Djava.class.path=", jar, .Platform$path.sep, system.file("java", "boot", package = "rJava")),
    if (isTRUE(file.size(archive) > 0)) paste0("-XX:SharedArchiveFile=", archive),
    own,
    scan(text = Sys.getenv("SELVAGE_OPTS"), what = "", quiet = TRUE)
  )
}

start_java <- function() {
  if (is.null(started$process)) {
    if (!requireNamespace("rJava", quietly = TRUE)) need_jdk("rJava finds no Java")
    jar <- system.file("java", "selvage.jar", package = "selvage", mustWork = TRUE)
    archive <- archive_for(jar)
    rJava::.jinit(jar, java_options(jar, archive))
    home <- java_property("java.home")
    version <- as.numeric(java_property("java.specification.version"))
    if (version < 17 || !length(dir(file.path(home, "bin"), "^javac"))) {
      need_jdk(paste0("R's Java, ", home, ", is none"))
    }
    if (nzchar(archive) && !file.exists(archive)) make_archive(archive, jar)
    started$path <- rJava::.jcall(bridge("Model"), "S", "prepare")
    started$process <- Sys.getpid()
  }
  if (started$process != Sys.getpid()) fail("Java does not survive a fork; use parallel::makeCluster")
}

bridge <- function(class) {
  paste0("dev/selvage/cli/bridge/", class)
}

# Calls a method that returns one of the bridge's classes.
call_for <- function(class, object, method, ...) {
  rJava::.jcall(object, paste0("L", bridge(class), ";"), method, ...)
}

text_of <- function(object, method) {
  rJava::.jcall(object, "S", method)
}
