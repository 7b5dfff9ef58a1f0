"""`diagnose`: the least overdue routing, its trouble spots, and the cures for each."""

from explorer_core.repair.diagnosing.api import diagnose, diagnose_within

__all__ = ["diagnose", "diagnose_within"]
