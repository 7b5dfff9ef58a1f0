"""The whole of an instance as a pyvis network, however large."""
