"""Stage 4: crossing flows are swapped until none is left."""
