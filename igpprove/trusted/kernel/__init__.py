"""The lemmas. Only this package issues verdicts; it has no I/O, solver or heuristic."""
