"""Graph formats of other tools, which are read but not written. Each module has `fits` and `read`."""
