"""From cells to statements: descriptions, claims and certificates."""
