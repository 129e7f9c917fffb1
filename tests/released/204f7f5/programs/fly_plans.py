"""Builds plans by hand and flies them, with every public name of orbit, dynamics and plan."""

import numpy as np

from core.dynamics import ForceModel, Impulse, ThrustArc, Trajectory, cw_transition, propagate, ya_transition
from core.orbit import (
    EARTH_J2,
    EARTH_MU,
    EARTH_RADIUS,
    Elements,
    elements_to_state,
    state_eci_to_rtn,
    state_mean_to_osculating,
    state_osculating_to_mean,
    state_rtn_to_eci,
    state_to_elements,
)
from core.plan import Aim, Ellipse, Event, Plan, Spacecraft, fly


def show(*values, digits=2):
    print(*((np.round(value, digits) + 0.0).tolist() for value in values))


print(EARTH_MU, EARTH_RADIUS, EARTH_J2)
orbit = Elements(a=6978137.0, e=0.01, i=0.9, raan=0.2, argp=0.3, mean_anomaly=0.4)
show(orbit.mean_motion * 1e3, orbit.period, orbit.true_anomaly, tuple(orbit))
target = elements_to_state(elements=orbit)
show(target, state_to_elements(state=target))
show(state_mean_to_osculating(state=target, j2=EARTH_J2), state_osculating_to_mean(state=target, j2=EARTH_J2))

full = ForceModel("full", "2026-03-20T12:00:00", area_to_mass_m2_kg=0.02, drag_coefficient=2, reflectivity=1)
print(full.name, full.epoch, full.area_to_mass_m2_kg, full.drag_coefficient, full.reflectivity)
print(ForceModel().name, ForceModel(name="two-body", epoch=None).name)
gravity = ForceModel("j2").acceleration(t_s=0.0, states=target)
show(gravity, full.acceleration(0.0, target), digits=5)
chaser = state_rtn_to_eci(target=target, relative=[0, -1000, 0, 0, 0, 0], acceleration=gravity)
show(state_eci_to_rtn(target=target, chaser=chaser, acceleration=gravity))
show(cw_transition(mean_motion=orbit.mean_motion, t_s=600.0)[0], ya_transition(orbit=orbit, t_s=600.0)[0])
print(cw_transition(orbit.mean_motion, [1.0, 2.0]).shape, ya_transition(orbit, [1.0, 2.0]).shape)

impulse = Impulse(t_s=100, dv_m_s=[0.1, 0, 0], label="Kick")
steered = ThrustArc(start_s=200, end_s=300, accel_m_s2=[0, 1e-3, 0], frame="rtn", label="Push")
electric = ThrustArc(400, 500, [0, 0, 1e-3], "inertial", "Burn", mass_loss_per_s=1e-6)
print(impulse.label, steered.frame, steered.label, electric.mass_loss_per_s)
show(impulse.t_s, impulse.dv_m_s, steered.start_s, steered.end_s, steered.accel_m_s2 * 1e3, steered.dv_m_s)
pulses = np.array([[50.0, 0.0, 0.01, 0.0]])
path = propagate(
    state=chaser, start_s=0, end_s=900, dynamics="j2", impulses=[impulse], arcs=[steered], pulses=pulses
)
print(isinstance(path, Trajectory), path.states([1.0, 2.0]).shape)
show(path.start_s, path.end_s, path.final_state, path.states(t_s=100) - path.states(100, before=True))
show(propagate(target, 0, 5000, full).final_state, digits=0)

ellipse = Ellipse(
    semi_major_m=400,
    cross_track_m=100,
    phase=0.5,
    cross_track_phase=1.0,
    offset_m=20,
    eccentricity=0.01,
    true_anomaly=0.4,
)
show(ellipse.positions(theta=[0.0, 1.0]), ellipse.state(mean_motion=orbit.mean_motion))
plan = Plan(
    start_s=0,
    end_s=900,
    impulses=(impulse,),
    arcs=(steered, electric),
    target_pulses=pulses,
    releases=((600.0, 2.0),),
    events=(Event(t_s=450, name="Halfway"),),
    aim=Aim(t_s=900, relative_state=np.array([0, -900, 0, 0, 0, 0])),
    ellipse=ellipse,
    design_path=np.zeros((2, 3)),
    design_dv_m_s=0.3,
)
print(plan.events[0].name, plan.aim.t_s, plan.design_dv_m_s, plan.design_path.shape, plan.releases)
craft = Spacecraft(mass_kg=100, dry_mass_kg=80, isp_s=220, area_m2=1)
flight = fly(
    plan=plan,
    target=target,
    chaser=chaser,
    dynamics="j2",
    target_dynamics=ForceModel("j2"),
    spacecraft=craft,
    start_rev=2.0,
)
print(flight.plan is plan, flight.spacecraft == craft, flight.dynamics.name, flight.target_dynamics.name)
show(plan.dv_m_s, flight.miss, flight.start_rev, flight.revs(t_s=900), flight.mass_kg(t_s=900))
show(flight.relative_states(t_s=[100, 900], before=True), flight.target.final_state, flight.chaser.states(9))
print([burn.label for burn in flight.maneuvers])
coast = fly(Plan(start_s=0, end_s=10), target, chaser)
print(coast.miss, coast.mass_kg(5), len(coast.maneuvers))
