"""Stage 1: the line is cut into intervals, from the last round back to the first."""
