"""A spiral's first and final ellipses can be dragged: each one's centre, size and cross-track amplitude."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.formats.scenario.conversions import Changes
from core.formats.scenario.editing import KeyPath
from core.messages import Message
from core.orbit.constants import TURN
from core.plan import Ellipse, PhaseResult
from core.plan.zone import broken_line
from core.planners.spiral.parameters import SpiralPhase, resized
from gui.phases.shared.kind_view import KindView
from gui.phases.shared.sketch import CROSS_TRACK, Handle, Sketch, rounded, snapped

_DRAWN_ANGLES = np.linspace(0.0, TURN, 121)
_SMALLEST_SIZE_M = 1


class _End(NamedTuple):
    """The keys of one of the two ellipses, and the labels of its handles."""

    offset_key: str
    size_key: str
    cross_track_key: str
    centre_name: str
    size_name: str
    cross_track_name: str


_FIRST = _End(
    "from_m",
    "semi_major_m",
    "cross_track_m",
    Message("first centre"),
    Message("first size"),
    Message("first cross-track"),
)
_FINAL = _End(
    "to_m",
    "final_semi_major_m",
    "final_cross_track_m",
    Message("final centre"),
    Message("final size"),
    Message("final cross-track"),
)


class _Drawn(NamedTuple):
    """An ellipse, its keys, and the side along track that is away from the other ellipse."""

    ellipse: Ellipse
    end: _End
    side: float


class SpiralView(KindView[SpiralPhase]):
    def sketch(self, keys: SpiralPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        return _sketch_of(path, _known_ellipses(keys, result))

    def final_sketch(self, keys: SpiralPhase, path: KeyPath, result: PhaseResult | None) -> Sketch:
        return _sketch_of(path, _known_ellipses(keys, result)[:1])

    def ends_on_an_ellipse(self, keys: SpiralPhase) -> bool:
        return True


def _known_ellipses(keys: SpiralPhase, result: PhaseResult | None) -> list[_Drawn]:
    """The final ellipse and then the first, as far as the keys and the last plan tell them."""
    planned: Ellipse | None = result.proposal.design if result and result.kind == keys.kind else None
    if planned is None and keys.semi_major_m is None:
        return []
    first = planned or Ellipse(semi_major_m=2.0, cross_track_m=1.0, cross_track_phase=TURN / 4)
    first = resized(first, keys.semi_major_m, keys.cross_track_m)
    if keys.from_m is not None:
        first = replace(first, offset_m=keys.from_m)
    final = replace(resized(first, keys.final_semi_major_m, keys.final_cross_track_m), offset_m=keys.to_m)
    ahead = 1.0 if final.offset_m >= first.offset_m else -1.0
    if planned is None and keys.from_m is None:
        return [_Drawn(final, _FINAL, ahead)]
    return [_Drawn(final, _FINAL, ahead), _Drawn(first, _FIRST, -ahead)]


def _sketch_of(path: KeyPath, drawn: list[_Drawn]) -> Sketch:
    if not drawn:
        return Sketch()
    lines = broken_line([one.ellipse.positions(_DRAWN_ANGLES) for one in drawn])
    return Sketch(lines, [handle for one in drawn for handle in _handles(path, *one)])


def _handles(path: KeyPath, ellipse: Ellipse, end: _End, side: float) -> list[Handle]:
    """Those for the centre and, on one `side` of it, for the two sizes."""
    scale_m = ellipse.semi_major_m

    def shift(along_m: float, _radial_m: float) -> Changes:
        return {(*path, end.offset_key): snapped(along_m, scale_m)}

    def resize(along_m: float, _radial_m: float) -> Changes:
        size_m = rounded(abs(along_m - ellipse.offset_m), scale_m)
        return {(*path, end.size_key): max(size_m, _SMALLEST_SIZE_M)}

    def widen(_along_m: float, cross_track_m: float) -> Changes:
        return {(*path, end.cross_track_key): max(rounded(abs(cross_track_m), scale_m), _SMALLEST_SIZE_M)}

    centre = np.array([0.0, ellipse.offset_m, 0.0])
    vertex = ellipse.positions(-side * TURN / 4)
    in_plane_vertex = vertex * [0.0, 1.0, 0.0]
    return [
        Handle(name=end.centre_name, position=centre, drag=shift, symbol="+", anchor=(0.5, -0.15)),
        Handle(name=end.size_name, position=in_plane_vertex, drag=resize),
        Handle(name=end.cross_track_name, position=vertex, drag=widen, axis=CROSS_TRACK, symbol="d"),
    ]


VIEW = SpiralView()
