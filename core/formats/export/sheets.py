"""A phase's tables other than the maneuvers, as named columns."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from core.formats.orbits.contents import Contents
from core.numerics import Array
from core.orbit import EARTH_RADIUS
from core.orbit.catalogue import Catalogue
from core.orbit.rtn import rtn_axes
from core.plan import Flight, PhaseResult
from core.plan.analyses import Trade
from core.plan.measures import arc_thrusts

Sheet = dict[str, Sequence[Any] | Array]
# The names that can end an export's: mission.thrust.csv.
SHEETS = (
    "thrust",
    "legs",
    "propulsions",
    "hops",
    "comparison",
    "unsafe_stretches",
    "eclipses",
    "arrivals",
    "unrefined_plans",
    "model_errors",
    "windows",
    "bursts",
    "pulses",
    "phase_sweep",
    "inclination_sweep",
    "ranking",
    "catalogue_windows",
    "study",
)


def is_table(value: Any) -> bool:
    """Whether a metric is a list of rows, each a dict."""
    return isinstance(value, list) and all(isinstance(row, dict) for row in value[:1])


def _thrust(flight: Flight) -> Sheet:
    """Each arc's mean acceleration in the chaser's RTN frame and, in its middle, in the inertial one."""
    arcs, rtn = flight.plan.arcs, flight.arc_accels_rtn
    spans = np.array([(arc.start_s, arc.end_s) for arc in arcs])
    turned = np.einsum("nji,nj->ni", rtn_axes(flight.chaser.states(spans.mean(axis=1))), rtn)
    inertial = np.array(
        [arc.accel_m_s2 if arc.frame == "inertial" else own for arc, own in zip(arcs, turned, strict=True)]
    )
    return {
        "start_s": spans[:, 0],
        "end_s": spans[:, 1],
        "constant_in": [arc.frame for arc in arcs],
        "accel_m_s2": np.linalg.norm([arc.accel_m_s2 for arc in arcs], axis=1),
        **({"thrust_n": arc_thrusts(flight)} if arcs[0].mass_loss_per_s else {}),
        **{f"{axis}_m_s2": part for axis, part in zip("rtnxyz", np.hstack([rtn, inertial]).T, strict=True)},
    }


def _ids(texts: list[str]) -> Sequence[str] | Array:
    """As numbers if they all are, so that they sort as such."""
    return (
        np.array(texts, dtype=int) if all(n.isdecimal() and str(int(n[:18])) == n for n in texts) else texts
    )


def orbits_sheet(contents: Contents) -> Sheet:
    a, e, i = np.array([item.outline() for item in contents.items]).T
    return {
        "id": _ids([item.number for item in contents.items]),
        "name": [item.name for item in contents.items],
        "utc": [item.epoch.isoformat(" ", "seconds") for item in contents.items],
        "perigee_km": ((a * (1.0 - e) - EARTH_RADIUS) / 1e3).round(),
        "apogee_km": ((a * (1.0 + e) - EARTH_RADIUS) / 1e3).round(),
        "i_deg": np.degrees(i).round(2),
    }


def catalogue_sheet(catalogue: Catalogue) -> Sheet:
    a, e, i, raan = catalogue.elements[:, :4].T
    return {
        "id": _ids(catalogue.ids),
        "name": catalogue.names,
        "reward_m2": catalogue.rewards,
        "altitude_km": (a - EARTH_RADIUS) / 1e3,
        "e": e,
        "i_deg": np.degrees(i),
        "node_deg": np.degrees(raan),
    }


def sheets_of(phase: PhaseResult) -> dict[str, Sheet]:
    sheets: dict[str, Sheet] = {
        name: {key: [row[key] for row in rows] for key in (rows[0] if rows else ("start_s", "end_s"))}
        for name, rows in phase.metrics.items()
        if is_table(rows)
    }
    sheets |= {name: columns.as_dict() for name, columns in phase.display.sheets.items()}
    return sheets | ({"thrust": _thrust(phase.flight)} if phase.plan.arcs else {})


def study_sheet(trade: Trade) -> Sheet:
    return {
        key: [row.get(key) for row in trade.rows]
        for key in (*trade.axes, "ok", "verdict", *trade.metrics, "error")
    }


def rows_of(sheet: Sheet) -> Iterator[tuple[Any, ...]]:
    return zip(
        *(column.tolist() if isinstance(column, np.ndarray) else column for column in sheet.values()),
        strict=True,
    )
