"""An infeasible digraph going wrong: an aircraft is overdue, other choices fail, and a count says why."""
