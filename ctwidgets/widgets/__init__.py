"""One view or control per file. Each knows the model and no other view."""
