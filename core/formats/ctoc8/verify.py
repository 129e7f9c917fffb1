"""The verdict on an sc.txt: from the files to the judge, and from the judge to the user."""

import datetime
from pathlib import Path
from typing import Any

import numpy as np

from core.errors import InputError
from core.formats.catalogue.entries import MJD_ZERO
from core.formats.catalogue.reader import read_catalogue
from core.formats.ctoc8.judge import Judge
from core.formats.ctoc8.sc_rows import BrokenRuleError, read_sc
from core.formats.scenario.model import Scenario
from core.messages import Message, joined
from core.orbit.catalogue import Catalogue
from core.orbit.epoch import utc_text
from core.planners.tour.parameters import TourPhase
from core.runtime.monitor import Monitor

_COMPETITION_MJD = 58849.0  # 1 January 2020


def verify(
    sc: Path, catalogue_path: Path, monitor: Monitor, scenario: Scenario | None = None
) -> dict[str, Any]:
    """The verdict as it goes into JSON: the tour's scores, or the first `row` that breaks a rule and `why`.

    The rules and the start are those of the scenario, if it has a tour. Otherwise the rules are the
    competition's. Raises InputError if a file cannot be read.
    """
    if scenario and scenario.tour:
        rules = scenario.tour
        epoch = scenario.epoch
        catalogue = read_catalogue(catalogue_path, rules.catalogue_options, scenario.folder)
    else:
        rules = TourPhase(kind="tour", name="")
        epoch = None
        catalogue = read_catalogue(catalogue_path)
    try:
        rows, written_epoch = read_sc(sc)
        start = epoch or _start_of(sc, written_epoch, catalogue)
        scores = Judge(rules, catalogue, start, monitor).judge(rows)
    except BrokenRuleError as broken:
        why = str(broken)
        return {"ok": False, "valid": False, "row": broken.row, "why": why}
    return {"ok": True, "valid": True, **scores._asdict()}


def _start_of(sc: Path, written_epoch: str | None, catalogue: Catalogue) -> str:
    """The epoch in the file's comment; else the catalogue's, if it has but one; else the competition's."""
    has_one_epoch = np.ptp(catalogue.epochs_mjd) == 0.0
    default_mjd = float(catalogue.epochs_mjd[0]) if has_one_epoch else _COMPETITION_MJD
    try:
        return utc_text(written_epoch or MJD_ZERO + datetime.timedelta(days=default_mjd))
    except ValueError as error:
        raise InputError(joined(": ", [sc.name, Message("epoch"), str(error)])) from None


def verdict_text(verdict: dict[str, Any]) -> str:
    """A verdict in one line."""
    if not verdict["valid"]:
        return Message("Invalid: {why}", why=verdict["why"])
    return Message(
        "Valid: {objects} objects, J1 {j1:,.4f} m², J2 {j2:.4f} days, J3 {j3:.4f} kg; "
        "worst miss {miss:.3f} m",
        objects=verdict["objects"],
        j1=verdict["j1_m2"],
        j2=verdict["j2_days"],
        j3=verdict["j3_kg"],
        miss=verdict["worst_miss_m"],
    )
