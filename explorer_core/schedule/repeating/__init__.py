"""A timetable that repeats for ever: its smallest fleet, and rotations that keep every rule."""
