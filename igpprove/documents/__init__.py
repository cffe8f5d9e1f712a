"""Results as text, Markdown, LaTeX, HTML, JSON and JUnit."""
