"""A static site: the explorer over a grid of trees, the tour, the paper's figures and the handouts."""
