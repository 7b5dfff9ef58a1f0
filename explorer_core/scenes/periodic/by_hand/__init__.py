"""The exercises in which the user builds a routing, or the set F, by clicking on the picture."""
