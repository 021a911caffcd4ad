"""Linear programs: their models, HiGHS, and the way from floats to exact flows."""
