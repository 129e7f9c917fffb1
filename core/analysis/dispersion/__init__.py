"""Monte Carlo: the mission propagated many times, with errors of navigation and of the burns."""
