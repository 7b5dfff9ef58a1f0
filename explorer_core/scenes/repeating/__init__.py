"""A timetable that repeats: its rotations as rings of days, or the reason why it has none."""
