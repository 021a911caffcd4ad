"""Stage 5: plans are peeled off the flows, from the top."""
