"""Bounds on the text of a file. Those on what it means are in `family.limits`."""

YAML_NODES = 60_000  # counted with aliases expanded
YAML_ALIASES = 200
YAML_NESTING = 20
FORMULA_LENGTH = 20_000
FORMULA_NESTING = 50
OPERATORS = 150_000  # in a whole file
