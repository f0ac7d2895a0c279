testthat::test_check("selvage")
