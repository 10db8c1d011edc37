"""Reading and writing states and pictures."""
