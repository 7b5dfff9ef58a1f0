"""Routings and covering sets that a person builds one choice at a time, and exact advice on them."""
