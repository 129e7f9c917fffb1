"""Finding a kind of phase's part of the window, by the kind's name.

A kind that has one has a module of that name beside this file, with a `KindView` called `VIEW`. Any other
kind needs nothing here: its form comes from its keys, and its pictures from its flight and its `Display`.
"""

import functools
import importlib
import importlib.util
from typing import Any

from gui.phases.shared.kind_view import KindView


@functools.cache
def view_of(kind: str) -> KindView[Any]:
    """The kind's own view, or one that adds nothing."""
    module_name = f"{__package__}.{kind}"
    if importlib.util.find_spec(module_name) is None:
        return KindView()
    view: KindView[Any] = importlib.import_module(module_name).VIEW
    return view
