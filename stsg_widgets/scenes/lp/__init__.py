"""Stage 3: LP 1, first without its compatibility constraints, then with them."""
