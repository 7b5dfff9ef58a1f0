"""The first step of reading: from a file's bytes, out of any archive, to its text."""
