"""New families: from the vertices of a polytope, or from a single function."""
