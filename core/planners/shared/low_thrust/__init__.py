"""Many-revolution legs on bounded thrust, for transfers and tours.

A leg is designed on a quick model with a small impulse in each of many segments, and then corrected against
the real dynamics. The legs, their gaps and the drift under J2 are those of the impulsive solver.

    model        the quick model and its derivatives
    design       one iterate: the impulses, and what follows from them
    spiral       the first guess
    floor        cutting planes that keep the perigee up
    program      the cone program of one step, solved through its dual
    optimise     successive cone programs, and the choice of phasing revolutions
    segments     the design as finite thrust on the real dynamics
    correction   defect correction
    solver       the entry points: least fuel and least time
"""
