"""`check_phase` and `check_solver`: judge a learner's own code by the lemmas."""
