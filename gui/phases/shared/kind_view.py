"""All that a kind of phase can add to the window."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from core.formats.scenario.editing import KeyPath
from core.plan import MissionResult, PhaseResult
from core.planners.shared.phase_model import PhaseModel
from gui.phases.shared.sketch import Sketch
from gui.phases.shared.stroke import Stroke

Keys = TypeVar("Keys", bound=PhaseModel)


class Redesign(NamedTuple):
    """A button that has the planner design some of a phase's keys, and then writes them into the scenario.

    It stands in the form after the key `after`. `request` holds the keys that ask the planner for the design,
    and `adopt` gives the keys to write once there is a result.
    """

    name: str
    title: str
    tip: str
    after: str
    request: dict[str, Any]
    adopt: Callable[[PhaseResult], dict[str, Any]]


class KindView(Generic[Keys]):
    """It adds nothing. A kind overrides the parts that it has."""

    # Whether the flight comes from so far away that the view shows only its end, until asked for it all.
    starts_far_away = False
    redesigns: tuple[Redesign, ...] = ()

    def sketch(self, keys: Keys, path: KeyPath, result: PhaseResult | None) -> Sketch:
        """The design and its handles. `path` is the phase's place in the scenario; `result` may be stale.

        It is called for every frame of a drag.
        """
        return Sketch()

    def final_sketch(self, keys: Keys, path: KeyPath, result: PhaseResult | None) -> Sketch:
        """The part of its sketch that a later phase shows, if that stays on its ellipse."""
        return self.sketch(keys, path, result)

    def ends_on_an_ellipse(self, keys: Keys) -> bool:
        """Whether it leaves the chaser on a closed relative orbit."""
        return False

    def keeps_the_ellipse(self, keys: Keys) -> bool:
        """Whether it stays on the ellipse of the phase before, and so shows that phase's handles."""
        return False

    def passes_the_ellipse_on(self, keys: Keys) -> bool:
        """Whether it leaves the chaser on an ellipse just if it finds it on one."""
        return False

    def overlays(self, phase: PhaseResult) -> list[Stroke]:
        """RTN lines to draw under the flight."""
        return []

    def drift_overlays(self, phase: PhaseResult) -> list[Stroke]:
        """RTN lines that are shown and hidden with the failure drifts."""
        return []

    def cursor_overlays(
        self, mission: MissionResult, phase: PhaseResult, t_s: float, extent_m: float
    ) -> list[Stroke]:
        """RTN lines that follow the time cursor, in a view that reaches `extent_m` from the target."""
        return []

    def globe_overlays(self, phase: PhaseResult, t_s: float) -> list[Stroke]:
        """Inertial lines for the globe, with the time cursor at `t_s`."""
        return []
