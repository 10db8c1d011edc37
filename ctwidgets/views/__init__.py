"""One view or control to each Python file, with its script and style beside it. None knows another."""
