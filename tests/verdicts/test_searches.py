"""The judge's bounds on the worst failure drift hold against drifts that are flown one by one."""

import json
import pathlib

import numpy as np
import pytest

pytest.importorskip("heyoka")

from tests.verdicts.replay import J2, Path, norm, replay
from tests.verdicts.searches import Drifts, least, negative_spans
from tests.verdicts.zones import Sphere

ZONE = Sphere(68.24729718880272)
DRIFT_S = 13000.0


@pytest.fixture(scope="module")
def flight():
    """A steered inspection. Its failures' clearance dips within each arc, and peaks where two meet."""
    text = pathlib.Path(__file__).with_name("steered_inspection.json").read_text(encoding="utf-8")
    return replay(json.loads(text), {})[0]


def clearance_after(flight, failure_s):
    """Return the clearance of one drift, flown directly."""
    end_s = failure_s + DRIFT_S
    target = Path(flight.target.states(failure_s), failure_s, end_s, J2)
    chaser = Path(flight.chaser.states(failure_s), failure_s, end_s, J2)
    times = np.linspace(failure_s, end_s, 2000)
    return least(lambda t: norm((chaser.states(t) - target.states(t))[..., :3]), times) - ZONE.radius


def test_a_dip_between_two_changes_of_thrust_is_within_the_bounds(flight):
    flown = clearance_after(flight, 650.954)
    bounds = Drifts(flight).worst(ZONE).clearance
    assert flown == pytest.approx(0.446, abs=1e-3)
    assert bounds.low <= flown
    assert bounds.high == pytest.approx(flown, abs=5e-3)


def test_only_the_failures_within_the_given_spans_count(flight):
    worst = Drifts(flight, DRIFT_S, spans=[(0.0, 100.0)]).worst(ZONE)
    assert worst.failure_s <= 100.0
    assert worst.clearance.high == pytest.approx(clearance_after(flight, worst.failure_s), rel=5e-3)


def test_a_span_much_shorter_than_the_samples_is_found():
    [span] = negative_spans(lambda t: (t - 4.3) ** 2 - 1e-6, np.arange(10.0))
    assert span == pytest.approx((4.299, 4.301))
