"""Solving a schedule with airline rules or an objective. The paper's solver knows nothing of this package.

`problem` reads the rules, from `fleet` (types and turns), `wear` (hours and cycles) and `duties` (pins and
planned time). `solver` is the way in: `deciding` finds a plan or a reason, `blame` names the rules that fail,
and `improving` closes in on the least value of a goal.
"""
