"""The solver of impulsive legs, for transfers and tours.

A leg is designed on a quick model of mean elements under J2, and then corrected against the real dynamics.

    problem, columns, model   the leg, the layout of its arrays, and the quick model
    candidates, cone          the cone program over a grid of places to burn
    relaxation                successive cone programs, and the search over phasing revolutions
    selection, seeds, large   first guesses with no more burns than the limits allow
    schedule                  first guesses for burns that the user has scheduled
    program, polish           the nonlinear program that turns a first guess into a local optimum
    search                    the global search, which runs all of the above
    defects, correction       defect correction against the real dynamics
    solver                    the entry point
"""
