"""A result in words, for the terminal and the window."""

import math
from typing import Any

from core.formats.export.maneuver_table import COLUMNS, cell_text, maneuver_rows
from core.formats.export.sheets import is_table
from core.orbit.constants import DAY
from core.plan import Check, MissionResult
from core.units import split_unit

_SHOWN_ROWS = 20
_NAMES = {
    "dv_m_s": "Δv",
    "design_dv_m_s": "Δv on the design model",
    "miss_m_s": "Miss in velocity",
    "min_vbar_clearance_m": "Least distance from the V-bar",
    "abort_dv_m_s": "Abort Δv",
    "abort_dv_rtn_m_s": "Abort burn in R, T, N",
    "comparison": "Against impulsive hops",
    "failure_min_range_m": "Least range after a failure",
    "failure_clearance_m": "Least clearance after a failure",
    "debris_dv_m_s": "Δv of the debris",
    "gauss_perigee_km": "Perigee by Gauss's equations",
    "design_delta_e": "Δe by design",
    "design_delta_argp_deg": "Δω by design",
    "design_delta_mean_anomaly_deg": "ΔM by design",
    "max_sun_angle_deg": "Max Sun angle",
    "arrivals": "Arrivals with the Sun on +R",
    "edit_dv_m_s": "Δv added by the edits",
    "edit_shift_m": "End moved by the edits, R, T, N",
    "edit_shift_m_s": "End velocity changed by the edits",
    "mean_dv_m_s": "Mean Δv",
    "p99_dv_m_s": "Δv, 99th percentile",
    "p99_miss_m": "Miss, 99th percentile",
    "final_sigma_m": "1σ at the end, R, T, N",
    "entry_probability": "Chance of entering the zone",
    "entry_interval": "Its 95 % confidence interval",
    "total_dv_m_s": "Total Δv",
    "utc": "UTC",
    "j1_m2": "J1, reward",
    "j2_days": "J2, time",
    "j3_kg": "J3, fuel",
    "t_s": "Time",
    "a_km": "a",
    "e": "e",
    "i_deg": "i",
    **{f"dv_{axis}_m_s": f"Δv{axis.upper()}" for axis in "rtn"},
    "delta_a_m": "Δa",
    "delta_e": "Δe",
    "delta_i_deg": "Δi",
    "delta_raan_deg": "ΔΩ",
    "delta_argp_deg": "Δω",
    "delta_mean_anomaly_deg": "ΔM",
}


def describe_metric(key: str, value: Any) -> tuple[str, str]:
    """A metric's name, and its value with the unit."""
    stem, unit = split_unit(key)
    name = _NAMES.get(key, stem.replace("_", " ").capitalize())
    if value is None:
        return name, "none"
    if isinstance(value, list):
        return name, f"({', '.join(number_text(part, 4) for part in value)}) {unit}".rstrip()
    return name, f"{number_text(value)}{'' if unit in ('', '°') else ' '}{unit}"


def heading(key: str) -> str:
    if "." in key:  # a study's inputs and metrics go by their dotted names
        return key
    name, unit = describe_metric(key, None)[0], split_unit(key)[1]
    return f"{name} ({unit})" if unit else name


def _aligned(table: list[list[str]], indent: str = "") -> list[str]:
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    return [indent + "  ".join(map(str.rjust, row, widths)) for row in table]


def number_text(value: Any, digits: int = 6) -> str:
    if value is None or isinstance(value, bool):
        return {None: "–", True: "yes", False: "no"}[value]
    if not isinstance(value, float):
        return str(value)
    if math.isnan(value):
        return "–"
    number = f"{value:,.1f}" if abs(value) >= 1e4 else f"{value:z,.{digits if abs(value) >= 1e-4 else 2}g}"
    return number


def verdict(check: Check) -> str:
    return "pass" if check.ok else "FAIL" if check.required else "warning"


def duration_text(seconds: float) -> str:
    return f"{seconds / DAY:.2f} days" if seconds >= DAY else f"{seconds:,.0f} s"


def headline(result: MissionResult) -> str:
    parts = [
        f"Δv {result.total_dv_m_s:,.{1 if result.total_dv_m_s >= 100 else 3}f} m/s",
        duration_text(result.duration_s),
    ]
    if misses := [phase.metrics["miss_m"] for phase in result.phases if "miss_m" in phase.metrics]:
        parts.append(f"miss {max(misses):,.3f} m")
    for phase in result.phases:
        if "j1_m2" in phase.metrics:
            parts.insert(0, "{j1_m2:,.2f} m² from {objects} objects".format(**phase.metrics))
        if "pulses" in phase.metrics:
            parts.append("{pulses:,} pulses, perigee {perigee_km:,.1f} km".format(**phase.metrics))
    if result.dispersion and "entry_probability" in result.dispersion:
        parts.append(f"{100.0 * result.dispersion['entry_probability']:.3g} % enter the zone")
    failed = [check for phase in result.phases for check in phase.checks if not check.ok]
    if result.failure:
        parts.append("no feasible plan")
    elif failed:
        parts += list(dict.fromkeys(f"{verdict(check)}: {check.name}" for check in failed))
    elif result.complete and result.phases:
        parts.append("all checks pass")
    return " · ".join(parts)


def study_metric(result: MissionResult) -> str:
    return str(result.settings.get("study", {}).get("metric", "total_dv_m_s"))


def study_table(result: MissionResult) -> list[list[str]]:
    """A header, and each point with the chosen metric."""
    keys = [*(result.trade.axes if result.trade else ()), study_metric(result), "error"]
    return [keys, *([number_text(row.get(key)) for key in keys] for row in result.study or ())]


def summary(result: MissionResult) -> str:
    lines = [result.name, headline(result)] if result.name else [headline(result)]
    for number, phase in enumerate(result.phases, start=1):
        lines += ["", f"{number}  {phase.name}"]
        for key, value in phase.metrics.items():
            if not is_table(value):
                lines.append("   {:<32}{}".format(*describe_metric(key, value)))
        for key, value in phase.metrics.items():
            if value and is_table(value):
                cells = [
                    list(map(heading, value[0])),
                    *(list(map(number_text, row.values())) for row in value[:_SHOWN_ROWS]),
                ]
                lines += [f"   {heading(key)}:", *_aligned(cells, "     ")]
                lines += [f"     … and {len(value) - _SHOWN_ROWS:,} more"] * (len(value) > _SHOWN_ROWS)
        lines += [f"   [{verdict(check)}] {check.name}: {check.detail}" for check in phase.checks]
    if result.dispersion:
        lines += [
            "",
            "With errors",
            *("   {:<32}{}".format(*describe_metric(*pair)) for pair in result.dispersion.items()),
        ]
    if result.trade:
        lines += ["", "Trade study", *_aligned(study_table(result), "   ")]
    if rows := maneuver_rows(result):
        table = [[column.title for column in COLUMNS]]
        table += [[cell_text(*pair) for pair in zip(row, COLUMNS, strict=True)] for row in rows]
        lines += ["", *_aligned(table)]
    return "\n".join(lines) + "\n"
