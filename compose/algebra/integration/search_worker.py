"""The process that `search` starts: one integrand in, and its integral out or a failing exit code."""

import os
import pickle
import sys

import sympy


def main() -> None:
    integrand, variable, calls_left = pickle.load(sys.stdin.buffer)

    def count_call(*_: object) -> None:
        nonlocal calls_left
        calls_left -= 1
        if calls_left < 0:
            os._exit(1)  # An exception could be caught, and the search would go on.

    sys.settrace(count_call)
    found = sympy.integrate(integrand, variable, conds="none", meijerg=False)
    sys.settrace(None)
    pickle.dump(found, sys.stdout.buffer)


if __name__ == "__main__":
    main()
