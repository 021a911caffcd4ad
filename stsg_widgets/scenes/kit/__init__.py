"""What the stages draw with."""
