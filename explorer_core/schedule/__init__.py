"""Finite-horizon routing (Section 1.3 of the paper): dated legs, maintenance windows and a fleet.

The paper proves it NP-complete (Theorem 1.2), and gives an algorithm only for quiet nights, which is in
`reductions`. The solvers here are our own. Read `instance`, `nights` and `timetable` first, and then
`solver`.
"""
