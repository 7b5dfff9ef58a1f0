"""Giving the columns of a table of flights their roles, by their values as well as their headers.

Every column is accounted for: it is used, or has no bearing on the legs, or the user is asked about it.
"""
