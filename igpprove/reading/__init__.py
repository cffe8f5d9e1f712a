"""Users' files, in whatever form they come. Nothing here is trusted."""
