"""Solving a schedule with airline rules or an objective. The paper's solver knows nothing of this package."""
