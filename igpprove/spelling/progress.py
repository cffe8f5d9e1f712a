"""How far a search has come, in words."""


def search_state(explored: int, waiting: int, share: float | None) -> str:
    words = f"{explored} cells, {waiting} in the queue"
    if share is None:
        return words
    # An estimate must not say that all is decided while regions wait.
    percent = min(round(100 * share), 99 if waiting else 100)
    return f"{words}, about {percent}% decided"
