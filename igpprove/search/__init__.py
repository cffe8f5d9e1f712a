"""Cases, cells and the queue. Nothing here is trusted."""
