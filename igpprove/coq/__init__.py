"""A theorem as a file that Coq accepts. docs/coq.md says what a reader must then trust."""
