"""A timetable that repeats for ever: its smallest fleet, and rotations that keep every rule.

This is not the paper's periodic problem, in which every arc takes one day: here legs have times, and the
period may be many days. Read `circle` first, and then `stages`.
"""
