"""Layouts, column order and palettes: arrays in, arrays out."""
