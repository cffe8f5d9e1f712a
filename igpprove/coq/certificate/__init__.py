"""The certificate as data for the library's checker, with the hints that Coq needs."""
