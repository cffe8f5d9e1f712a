"""Certificates, as docs/certificates.md specifies them."""
