"""The attacker's chain, and why it proves that no defender does better."""
