"""A leg of a tour as a scenario of its own."""

from typing import Any

import tomlkit

from core.errors import InputError
from core.formats.export.export_format import ExportFormat
from core.messages import Message
from core.numerics import Array
from core.orbit.constants import DAY
from core.orbit.time import utc_texts
from core.plan import MissionResult
from core.planners.tour.parameters import TourPhase

_MOST_BURNS = 6
_LONGEST_NAME = 200  # the limit of a scenario's name


def leg_scenario(result: MissionResult, number: int) -> str:
    """The TOML of a rendezvous with the leg's states, mass, engine and time. Legs count from 1.

    It is planned afresh, so its burns may differ from the tour's.
    """
    if not result.phases or not result.phases[0].plan.stops:
        raise InputError("only a tour has legs to export")
    tour = result.phases[0]
    stops = tour.plan.stops
    if not 1 <= number <= len(stops):
        raise InputError(Message("the tour has legs 1 to {count}", count=len(stops)))
    stop = stops[number - 1]
    legs = tour.metrics["legs"]
    leg = legs[number - 1]
    rules = TourPhase.model_validate(result.settings["phase"][0])
    spacecraft = tour.flight.spacecraft

    chaser = _state_keys(tour.flight.chaser.states(stop.leave_s, before=True))
    chaser["mass_kg"] = legs[number - 2]["mass_after_kg"] if number > 1 else spacecraft.mass_kg
    chaser["dry_mass_kg"] = spacecraft.dry_mass_kg
    transfer: dict[str, Any] = {
        "kind": "transfer",
        "arrive": "rendezvous",
        "duration_days": (stop.arrive_s - stop.leave_s) / DAY,
        "min_perigee_km": rules.min_perigee_km,
    }
    if leg["engine"] == "electric":
        chaser["isp_s"] = rules.electric_isp_s
        transfer |= {"propulsion": "electric", "thrust_n": rules.thrust_n}
    else:
        chaser["isp_s"] = rules.isp_s
        transfer["max_burns"] = _MOST_BURNS
    scenario = {
        "format": 1,
        "name": f"Leg {number} to {stop.id} {leg['name']}"[:_LONGEST_NAME].strip(),
        "epoch": utc_texts(result.epoch, stop.leave_s)[0].removesuffix(".000"),
        "dynamics": "j2",
        "target": _state_keys(tour.flight.target.states(stop.leave_s)),
        "chaser": chaser,
        "phase": [transfer],
    }
    return tomlkit.dumps(scenario)


def _state_keys(state: Array) -> dict[str, Any]:
    return {"position_km": (state[:3] / 1e3).tolist(), "velocity_km_s": (state[3:] / 1e3).tolist()}


FORMATS = (
    ExportFormat(
        title=Message("Leg N as a scenario"),
        ending=".legN.toml",
        content=lambda result, number: leg_scenario(result, int(number)),
        pattern=r"(?:.*\.)?leg(?P<number>\d{1,4})\.toml",
        only_tours=True,
        in_window=False,  # there, a leg opens as a mission
    ),
)
