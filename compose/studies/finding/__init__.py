"""Turns a result round: the values of one symbol at which a quantity meets a target, or is largest or least.

The varied symbol is called s in here, since the algebra differentiates and substitutes in that one.

    axis        the symbol's line: signs, and the order of points on it
    probes      reads and solves the model just past a point, or right at it
    survey      walks along the axis, and finds the range and its stretches
    laws        the quantity on one stretch, as a formula; `sampled` where it has none
    zeros       where a formula vanishes, with the help of `polynomials`, `waves` and `sampling`
    equal       the solutions of quantity = target
    extreme     the largest or the least value
    travel      which loads move, and where they could go on to
    search      runs these in the most exact arithmetic that can carry them
"""
