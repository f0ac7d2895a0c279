decay <- function(x) x$y0 * exp(-x$rate * x$t * ifelse(x$soil == "clay", 1, 1.3))

points <- function(count) {
  soil <- factor(sample(c("sand", "clay"), count, TRUE), c("sand", "clay"))
  data.frame(y0 = runif(count, 1, 2), rate = runif(count, 0.1, 1), t = runif(count, 0.1, 3), soil = soil)
}

set.seed(1)
runs <- points(60)
runs$f <- decay(runs)
start <- boundary(t = 0, value = function(x) x$y0)
model <- emulator(f ~ ., runs, boundaries = list(start))
new <- data.frame(y0 = 1.5, rate = 0.5, t = c(0, 1, 2), soil = c("clay", "sand", "clay"), row.names = c("a", "b", "c"))

test_that("predictions follow the simulator, and are exact on the boundary", {
  found <- predict(model, cbind(new[4:1], when = Sys.Date()), quantiles = c(0.001, 0.999), gradient = TRUE)
  expect_equal(found$f_mean, decay(new), tolerance = 1e-2)
  expect_equal(unlist(found["a", c("f_mean", "f_variance")], use.names = FALSE), c(1.5, 0))
  expect_equal(found$f_mean_d_y0, decay(new) / 1.5, tolerance = 1e-2)
  expect_true(all(found$f_q0.001[-1] < decay(new)[-1] & decay(new)[-1] < found$f_q0.999[-1]))
})

test_that("a model survives a file, and saveRDS into a new process", {
  file <- tempfile()
  write_emulator(model, file)
  expect_equal(predict(read_emulator(file, start), new), predict(model, new))
  expect_error(read_emulator(file), "boundary B1 has no value", class = "selvage_error")
  saveRDS(list(model = model, new = new), file)
  script <- sprintf("library(selvage); x <- readRDS('%1$s'); saveRDS(predict(x$model, x$new), '%1$s')", file)
  expect_equal(system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote(script)), env = "R_TESTS="), 0)
  expect_equal(readRDS(file), predict(model, new))
})

test_that("the studies give data frames with the categories' own levels", {
  expect_output(print(summary(model)), "Cross-validation")
  expect_equal(validate(model)$table$truth, runs$f)
  expect_identical(levels(design(model, 4, maximin = TRUE)$soil), c("sand", "clay"))
  report <- screen_inputs(model, data.frame(t = 0, value = 1.5, sd = 0.01), samples = 2000)
  expect_equal(range(as.data.frame(report)$y0), c(1.47, 1.53), tolerance = 2e-3)
  expect_match(readLines(write_report(report, tempfile()), 1), "html", ignore.case = TRUE)
  grDevices::pdf(NULL)
  expect_equal(nrow(plot(model, main = "Decay")), 60)
  grDevices::dev.off()
})

test_that("a match calls the simulator in batches, and a spec may be a list", {
  inputs <- list(list(name = "rate", range = c(0.1, 1)), list(name = "t", range = c(0, 3)))
  spec <- read_emulator(list(inputs = inputs), boundary(t = 0, value = 1))
  observed <- data.frame(t = 2, value = 0.37, sd = 0.01)
  found <- suppressMessages(history_match(spec, function(x) exp(-x$rate * x$t), observed, tempfile(), waves = 1))
  expect_equal(range(found$table$rate), -log(c(0.4, 0.34)) / 2, tolerance = 1e-2)
})

test_that("truth values reach a function as they are, and errors may be a column", {
  wet <- data.frame(t = runs$t, wet = runs$soil == "clay", se = 1e-3)
  wet$f <- wet$t + 2 * wet$wet
  fitted <- emulator(f ~ ., wet, boundary(t = 0, value = function(x) 2 * x$wet), errors = "se", auto = FALSE)
  expect_identical(fitted$inputs, c("t", "wet"))
  expect_equal(predict(fitted, list(t = 0, wet = c(TRUE, FALSE)))$f_mean, c(2, 0))
})

test_that("several outputs have their own Sobol indices", {
  sums <- data.frame(a = runif(30), `b "1"` = runif(30), check.names = FALSE)
  sums <- cbind(sums, p = sums[[1]] + 2 * sums[[2]], q = sums[[1]])
  both <- emulator(cbind(p, q) ~ ., sums, auto = FALSE)
  expect_equal(sensitivity(both)$table$first, c(0.2, 0.8, 1, 0), tolerance = 0.1)
})

test_that("faults are R's own errors, with the place and the mend", {
  faults <- list(
    "did you mean 'sand'" = function() predict(model, transform(new, soil = "snad")),
    "no column 'rate'" = function() predict(model, new[-2]),
    "no argument 'se.fit'" = function() predict(model, new, se.fit = TRUE),
    "name columns only" = function() emulator(log(f) ~ ., runs),
    "row 3: .*skip_failed" = function() emulator(f ~ ., within(runs, f[3] <- NA)),
    "a value for each" = function() emulator(f ~ ., runs, boundary(t = 0, value = function(x) 0)),
    "formula is text" = function() emulator(f ~ ., runs, boundary(t = 0, value = ~y0)),
    "name them all" = function() {
      emulator(cbind(f, rate) ~ y0 + t, runs, boundary(t = 0, value = function(x) cbind(rate = 1, x$y0)))
    }
  )
  for (message in names(faults)) expect_error(faults[[message]](), message, class = "selvage_error")
  expect_error(emulator(f ~ ., runs, boundary(t = 0, value = function(x) stop("mine"))), "^mine$")
  expect_warning(predict(model, transform(new, rate = 5)), "outside the inputs' ranges")
})
