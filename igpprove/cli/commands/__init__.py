"""One module for each command, with its flags and its code. Each names it `command`."""
