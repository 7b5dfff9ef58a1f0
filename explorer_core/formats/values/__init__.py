"""Single values, as people write them: moments, time zones, ids and names."""
