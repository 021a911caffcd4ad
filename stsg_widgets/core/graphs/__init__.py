"""What the phases hand each other: partitions, day graphs and flows."""
