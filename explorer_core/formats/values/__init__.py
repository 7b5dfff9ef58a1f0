"""Single values, as people write them: moments, days of the week, ids and names."""
