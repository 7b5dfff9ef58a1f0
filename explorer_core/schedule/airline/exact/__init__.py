"""The exact model: the states of an aircraft, their network, and its integer program."""
