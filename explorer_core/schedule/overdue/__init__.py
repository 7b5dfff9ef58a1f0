"""The least overdue routing: a search from above, and proved bounds from below."""
