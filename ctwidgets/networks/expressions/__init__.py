"""The little language in which local functions are written."""
