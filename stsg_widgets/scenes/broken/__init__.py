"""Input that breaks a precondition, drawn with the fault marked."""
