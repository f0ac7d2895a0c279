# Bundles the jars. Run it in the package's folder. A built package has them already, and a checkout builds them.

run <- function(program, ...) {
  if (!nzchar(Sys.which(program))) {
    stop(program, " is needed to build selvage from its source; put it on the PATH", call. = FALSE)
  }
  if (system2(Sys.which(program), shQuote(c(...))) != 0) stop(program, " failed", call. = FALSE)
}

built_jars <- function(root) {
  if (nzchar(Sys.getenv("SELVAGE_LIB"))) {
    return(Sys.getenv("SELVAGE_LIB"))
  }
  run("mvn", "-B", "-q", "-f", file.path(root, "pom.xml"), "-Dquick", "-pl", "generator/cli", "-am", "package")
  file.path(root, "generator/cli/target/quick/selvage/lib")
}

# An installer copies this folder out of its clone, but records where that came from.
clone_again <- function() {
  origin <- read.dcf("DESCRIPTION", c("RemoteUrl", "RemoteSha"))
  if (anyNA(origin)) {
    stop("the jars are missing; run tools/bundle.R in a checkout before R CMD build", call. = FALSE)
  }
  root <- tempfile("selvage")
  run("git", "clone", "-q", "--no-checkout", "--", origin[1], root)
  run("git", "-C", root, "checkout", "-q", origin[2])
  root
}

in_checkout <- file.exists("../../generator/cli/pom.xml")
if (in_checkout || !file.exists("inst/java/selvage.jar")) {
  jars <- list.files(built_jars(if (in_checkout) "../.." else clone_again()), full.names = TRUE)
  unlink("inst/java", recursive = TRUE)
  dir.create("inst/java", recursive = TRUE)
  stopifnot(length(jars) > 0, file.copy(jars, "inst/java"))
}
