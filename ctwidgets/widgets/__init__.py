"""What the views' widgets are built from. The widgets are in views/, and their scripts in ../browser/."""
