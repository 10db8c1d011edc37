"""PNG, SVG, TikZ and GIF."""
