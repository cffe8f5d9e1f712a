"""All that a sceptic must read. It imports only FLINT, gmpy2 and the standard library."""
