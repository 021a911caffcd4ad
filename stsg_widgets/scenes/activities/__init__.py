"""The pictures of editing a game and of playing it."""
