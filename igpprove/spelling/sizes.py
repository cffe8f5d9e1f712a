"""How long a written statement is."""

from igpprove.trusted.family.syntax import Chain, Conditions, Name, Node, Number, walk

MOST_CONDITIONS = 12  # of a short statement
MOST_SYMBOLS = 16  # of a short condition


def symbols(*nodes: Node) -> int:
    return sum(isinstance(x, Name | Number) for x in walk(*nodes))


def comparisons(conditions: Conditions) -> list[Chain]:
    return [x for x in walk(*conditions) if isinstance(x, Chain)]


def size(conditions: Conditions) -> int:
    """A condition costs the reader more than its symbols do."""
    return symbols(*conditions) + 2 * len(comparisons(conditions))


def is_short(conditions: Conditions) -> bool:
    chains = comparisons(conditions)
    return len(chains) <= MOST_CONDITIONS and all(symbols(x) <= MOST_SYMBOLS for x in chains)
