"""The local search: tail swaps that choose their checks as they go."""
