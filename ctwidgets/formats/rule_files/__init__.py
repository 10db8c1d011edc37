"""Local functions as lines of text: typed rules, BoolNet, BooleanNet and BoolODE."""
