"""Which phase's design and handles the relative views show."""

from gui.model.workspace import Workspace
from gui.phases.registry import view_of
from gui.phases.shared.sketch import Sketch


def sketch_in_focus(workspace: Workspace) -> Sketch:
    """That of the phase in focus or, if it stays on an earlier phase's ellipse, that phase's."""
    index = workspace.focus
    if index is None:
        return Sketch()
    phases = workspace.document.scenario.phase
    while index > 0:
        phase = phases[index]
        source = index - 1
        while source > 0 and view_of(phases[source].kind).passes_the_ellipse_on(phases[source]):
            source -= 1
        earlier = phases[source]
        stays = view_of(phase.kind).keeps_the_ellipse(phase)
        if not (stays and view_of(earlier.kind).ends_on_an_ellipse(earlier)):
            break
        index = source
    phase = phases[index]
    view = view_of(phase.kind)
    sketch = view.sketch if index == workspace.focus else view.final_sketch
    return sketch(phase, ("phase", index), workspace.phase_result(index))
