"""Graphs in files that have a syntax of their own."""
