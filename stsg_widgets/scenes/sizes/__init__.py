"""Why the game needs an algorithm, and why this one takes polynomial time."""
