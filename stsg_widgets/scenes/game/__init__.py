"""Before the stages: the game itself."""
