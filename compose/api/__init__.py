"""The public classes, and what stands behind them. Import them from `compose`; this layout is not promised.

    Structure        a Problem: a Description of the model, with its solves so far
      .ask(...)      a Request, put to that problem
    Answer, Report   the Outcome of that request

The classes on the left are thin, and show only the promised names. The command line uses those on the right.
"""
