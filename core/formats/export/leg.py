"""A leg of a tour as a scenario of its own."""

import tomlkit

from core.errors import InputError
from core.orbit.constants import DAY
from core.orbit.time import utc_texts
from core.plan import MissionResult
from core.planners.tour.parameters import TourPhase


def leg_scenario(result: MissionResult, number: int) -> str:
    """The same states, mass, engine and time. It is planned afresh, so its burns may differ."""
    stops = result.phases[0].plan.stops if result.phases else ()
    if not 1 <= number <= len(stops):
        raise InputError(
            f"the tour has legs 1 to {len(stops)}" if stops else "only a tour has legs to export"
        )
    stop, flight, leg = (
        stops[number - 1],
        result.phases[0].flight,
        result.phases[0].metrics["legs"][number - 1],
    )
    rules, craft = TourPhase.model_validate(result.settings["phase"][0]), flight.spacecraft
    states = {
        "target": flight.target.states(stop.leave_s),
        "chaser": flight.chaser.states(stop.leave_s, before=True),
    }
    bodies = {
        role: {"position_km": (s[:3] / 1e3).tolist(), "velocity_km_s": (s[3:] / 1e3).tolist()}
        for role, s in states.items()
    }
    electric = leg["engine"] == "electric"
    mass = result.phases[0].metrics["legs"][number - 2]["mass_after_kg"] if number > 1 else craft.mass_kg
    own = {
        "mass_kg": mass,
        "dry_mass_kg": craft.dry_mass_kg,
        "isp_s": rules.electric_isp_s if electric else rules.isp_s,
    }
    engine = {"propulsion": "electric", "thrust_n": rules.thrust_n} if electric else {"max_burns": 6}
    limits = {"duration_days": (stop.arrive_s - stop.leave_s) / DAY, "min_perigee_km": rules.min_perigee_km}
    return tomlkit.dumps(
        {
            "format": 1,
            "name": f"Leg {number} to {stop.id} {leg['name']}"[:200].strip(),
            "epoch": utc_texts(result.epoch, stop.leave_s)[0].removesuffix(".000"),
            "dynamics": "j2",
            "target": bodies["target"],
            "chaser": bodies["chaser"] | own,
            "phase": [{"kind": "transfer", "arrive": "rendezvous"} | limits | engine],
        }
    )
