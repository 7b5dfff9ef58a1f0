"""Proofs of infeasibility that a person can check. Finding none proves nothing."""
