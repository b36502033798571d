library(testthat)
library(mzoib)

test_check("mzoib")
