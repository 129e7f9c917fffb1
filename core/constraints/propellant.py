"""The chaser has the propellant, and spends it on something sensible."""

import math
from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.dynamics.secular import mean_orbit
from core.messages import Message, as_message
from core.orbit import EARTH_MU
from core.orbit.constants import STANDARD_GRAVITY
from core.orbit.rtn import rtn_axes
from core.plan import Check, Flight
from core.plan.verdict import NotChecked
from core.runtime.monitor import Monitor

# Without the chaser's own, a chemical engine's specific impulse says whether a plane change is ruinous.
_USUAL_ISP_S = 300.0
_MOST = 0.5


@dataclass(frozen=True)
class Propellant:
    """The mass never falls under the dry mass, if one is given."""

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        spacecraft = flight.spacecraft
        dry_mass = spacecraft.dry_mass_kg
        final_mass = flight.mass_kg(flight.plan.end_s)
        if dry_mass is None:
            return Finding()
        if final_mass is None:
            if not flight.plan.dv_m_s:
                return Finding()
            key = "mass_kg" if spacecraft.mass_kg is None else "isp_s"
            text = Message("the dry mass, as the propellant is unknown without the chaser's {key}", key=key)
            return Finding(not_checked=[NotChecked(text)])
        if final_mass >= dry_mass:
            return Finding(
                [Check("propellant", True, Message("{mass:,.2f} kg left", mass=final_mass - dry_mass))]
            )
        short = next((row for row in flight.maneuvers if (row.mass_after_kg or 0.0) < dry_mass), None)
        if short is None:
            detail = Message("{mass:,.2f} kg short", mass=dry_mass - final_mass)
            return Finding([Check("propellant", False, detail, at_s=flight.plan.end_s)])
        detail = Message(
            "runs out in “{burn}” at {time:,.0f} s; {mass:,.2f} kg short",
            burn=as_message(short.label),
            time=short.t_s,
            mass=dry_mass - final_mass,
        )
        return Finding([Check("propellant", False, detail, at_s=short.t_s)])


@dataclass(frozen=True)
class DvBudget:
    """The phase's whole Δv."""

    limit_m_s: float

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        dv = flight.plan.dv_m_s
        detail = Message("{dv:,.3f} m/s (limit {limit:g})", dv=dv, limit=self.limit_m_s)
        return Finding([Check("Δv budget", dv <= self.limit_m_s, detail)])


@dataclass(frozen=True)
class PlaneMismatch:
    """A transfer that burns most of the mass, mostly to turn its plane, usually starts from a wrong RAAN.

    The turn's cost is that of one impulse at the higher orbit's circular speed. Nothing is said of a
    transfer that burns less than half of the mass.
    """

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        plan = flight.plan
        has_isp = flight.spacecraft.isp_s is not None
        depletion = (
            flight.mass.depletion_at(plan.end_s)
            if has_isp
            else plan.dv_m_s / (_USUAL_ISP_S * STANDARD_GRAVITY)
        )
        burnt_share = -math.expm1(-depletion)
        if burnt_share <= _MOST:
            return Finding()
        states = [body.states(plan.start_s, before=True) for body in (flight.chaser, flight.target)]
        normals = [rtn_axes(state)[2] for state in states]
        angle = math.acos(np.clip(normals[0] @ normals[1], -1.0, 1.0))
        radius = max(mean_orbit(state, flight.dynamics).elements.a for state in states)
        turn_dv = 2.0 * math.sqrt(EARTH_MU / radius) * math.sin(0.5 * angle)
        values = {"angle": math.degrees(angle), "share": burnt_share}
        if has_isp:
            detail = Message(
                "the orbit planes are {angle:.1f}° apart, and the transfer burns {share:.0%} of the mass",
                **values,
            )
        else:
            detail = Message(
                "the orbit planes are {angle:.1f}° apart, and at a specific impulse of 300 s the "
                "transfer would burn {share:.0%} of the mass",
                **values,
            )
        return Finding([Check("plane change", turn_dv <= _MOST * plan.dv_m_s, detail, required=False)])
