"""What the Monte Carlo's samples must keep to."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.constraints.assessment import Finding
from core.messages import Message
from core.plan import Check, Flight
from core.plan.analyses import Samples
from core.plan.verdict import NotChecked
from core.runtime.monitor import Monitor

_CONFIDENCE = 0.95
# With no limit given, any entry is a warning, and a mission that more often enters than not has failed.
_HOPELESS_SHARE = 0.5


def confidence_interval(entries: int, samples: int) -> list[float]:
    """Clopper and Pearson's 95 % interval for the probability behind so many entries."""
    from scipy.special import betaincinv  # slow to import, and only a Monte Carlo needs it

    tail = (1.0 - _CONFIDENCE) / 2.0
    low = betaincinv(entries, samples - entries + 1, tail) if entries else 0.0
    high = betaincinv(entries + 1, samples - entries, 1.0 - tail) if entries < samples else 1.0
    return [float(low), float(high)]


@dataclass(frozen=True, eq=False)
class EntryProbability:
    """The share of the samples that enter a keep-out zone in any of some phases, counted from 0.

    A share under the limit passes only if there are samples enough to be 95 % sure of it.
    """

    samples: Samples
    phases: Sequence[int]
    limit: float | None

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        entered = self.samples.entered[:, self.phases].any(axis=1)
        count = len(self.samples.entered)
        entries = int(entered.sum())
        share = entries / count
        detail = Message("{entries:,} of {count:,} samples enter the zone", entries=entries, count=count)
        if len(self.phases) < len(self.samples.watched):
            numbers = ", ".join(str(index + 1) for index in self.phases)
            detail = Message("{entering} in phase {numbers}", entering=detail, numbers=numbers)
        if self.limit is None:
            return Finding(
                [Check("entry probability", not entries, detail, required=share > _HOPELESS_SHARE)]
            )
        detail = Message(
            "{entering}: {share:.3g} (limit {limit:g})", entering=detail, share=share, limit=self.limit
        )
        if share > self.limit:
            return Finding([Check("entry probability", False, detail)])
        upper = confidence_interval(entries, count)[1]
        if upper <= self.limit:
            return Finding([Check("entry probability", True, detail)])
        text = Message(
            "max_entry_probability, as {count:,} samples show only that it is under {upper:.2g}; it needs "
            "more dispersion.samples",
            count=count,
            upper=upper,
        )
        return Finding([Check("entry probability", False, detail, required=False)], [NotChecked(text)])


@dataclass(frozen=True, eq=False)
class DispersedPropellant:
    """No sample falls under the dry mass, if one is given."""

    samples: Samples

    def judge(self, flight: Flight, monitor: Monitor) -> Finding:
        spacecraft = flight.spacecraft
        if spacecraft.dry_mass_kg is None or spacecraft.mass_kg is None or spacecraft.isp_s is None:
            return Finding()  # the phases say what is missing
        final_masses = spacecraft.mass_kg * np.exp(-self.samples.depletions)
        count = len(final_masses)
        short = int((final_masses < spacecraft.dry_mass_kg).sum())
        detail = Message("{short:,} of {count:,} samples run out", short=short, count=count)
        return Finding(
            [Check("dispersed propellant", not short, detail, required=short > _HOPELESS_SHARE * count)]
        )
