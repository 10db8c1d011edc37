"""Reading and writing networks, states and pictures."""
