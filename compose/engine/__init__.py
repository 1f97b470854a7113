"""The method. Each package is the stage that docs/method.md gives the same name.

pieces, route, classification, statics and redundants find the forces; `solution.py` runs them, once for a loading.
composition and `congruence.py` find a displacement; `question` runs them, once for each place that is asked about.
elimination stands in for composition on a large structure, and arithmetic chooses the numbers to work in.
"""
