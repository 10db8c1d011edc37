"""The server of the apps: Voila, set up for a class. `patches/` has all that goes beyond Voila's settings."""
