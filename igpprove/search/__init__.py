"""Finding witnesses and cells. Nothing here is trusted."""
