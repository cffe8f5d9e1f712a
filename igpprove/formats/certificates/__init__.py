"""Certificates, as docs/certificates.md specifies them."""

KIND, FORMAT = "igpprove certificate", 3
