"""Graphs in plain tables: edge lists, adjacency matrices and lists, and SIF."""
