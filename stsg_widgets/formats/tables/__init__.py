"""Tables: a file becomes rows, the rows entries, and the entries targets."""
