"""The automata networks and their transforms, on numpy and networkx alone."""
