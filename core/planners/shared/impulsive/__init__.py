"""The solver of impulsive legs, for transfers and tours.

A leg is designed on a quick model of mean elements under J2, and then corrected against the real dynamics.

    problem, columns, model   the leg, the layout of its arrays, and the quick model
    decay                     drag on the quick model
    candidates, cone, primer  the cone program over a grid of places to burn, and its dual
    relaxation                successive cone programs, and the search over phasing revolutions
    selection, seeds, large   first guesses with no more burns than the limits allow
    lambert                   first guesses of two burns, from a scan of Lambert arcs
    schedule                  first guesses for burns that the user has scheduled
    program, polish           the nonlinear program that turns a first guess into a local optimum
    pool, growth              the solutions so far, and the search that adds one burn at a time
    search                    the global search, which runs all of the above
    arrivals                  earlier times of arrival, where those are other problems
    defects, correction       defect correction against the real dynamics
    solver                    the entry point
"""
