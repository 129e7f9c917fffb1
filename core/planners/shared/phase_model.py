"""What the keys of every kind of phase have in common."""

from typing import NamedTuple

from pydantic import Field

from core.planners.shared.safety_parameters import SafetyKeys


class PhaseModel(SafetyKeys):
    """A `[[phase]]` table. Its own safety keys win over those of `[safety]`."""

    kind: str
    name: str = Field(
        "", title="Name", description="Shown in the mission list and in exports.", max_length=200
    )

    @property
    def slow(self) -> bool:
        """Whether the window waits for Run before planning it."""
        return False

    @property
    def is_corrected(self) -> bool:
        """Whether its design is corrected against the real dynamics, and so must arrive."""
        return True

    @property
    def key_needing_a_zone(self) -> str | None:
        """The key, if any, whose present value makes no sense without a keep-out zone."""
        return None


class Kind(NamedTuple):
    """`template` is the TOML of a newly added phase; {side} is the sign of the chaser's side."""

    title: str
    model: type[PhaseModel]
    template: str
