"""What the views are built from. The views themselves are in views/, and their shared scripts in browser/."""
