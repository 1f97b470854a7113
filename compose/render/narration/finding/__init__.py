"""The report of `find`: the answer, the range, the formulas, their equations and the plot."""
