"""`init --from`: a new session that repeats an earlier one."""
