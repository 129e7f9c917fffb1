"""Prints docs/metrics.md from the declarations: python -m tests.metric_reference > docs/metrics.md"""

import importlib
import pkgutil

import core
from core.plan.metrics import Metrics
from core.planners.registry import KINDS

_INTRODUCTION = """\
# Metrics

Made from their declarations, by `python -m tests.metric_reference > docs/metrics.md`. Each key ends in its
unit. A metric is measured on the flight, unless it is marked † as a design model's figure. A table is a list
of rows, whose keys are given.
"""
_SECTIONS = {
    "core.plan.": "Any phase",
    "core.planners.shared.": "Several kinds of phase",
    "core.constraints.": "From the constraints",
    **{f"core.planners.{kind}.": f'`kind = "{kind}"`' for kind in KINDS},
    "core.analysis.": "Edits and dispersions",
}


def _groups():
    """Every class of metrics that a result gives directly, in the order of their modules' names."""
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(core.__path__, "core.")]
    classes = [
        value
        for module in modules
        for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, Metrics) and value.__module__ == module.__name__
    ]
    in_tables = {column for group in classes for one in group.described for column in one.columns}
    return [group for group in classes if not in_tables.issuperset(group.described)]


def _key(quantity):
    return f"`{quantity.key}`" + "†" * quantity.reference


def _row(quantity, when):
    meaning = f"{quantity.label.replace('{model}', 'the force model')}. {quantity.meaning}".strip()
    if quantity.columns:
        meaning += f" A table of {', '.join(map(_key, quantity.columns))}."
    return f"| {_key(quantity)} | {meaning} | {when} |"


def metric_reference():
    lines = [_INTRODUCTION]
    groups = _groups()
    for package, title in _SECTIONS.items():
        rows = [
            _row(quantity, " ".join(group.__doc__.split()) if number == 0 else "″")
            for group in groups
            if group.__module__.startswith(package)
            for number, quantity in enumerate(group.described)
        ]
        if rows:
            lines += [f"## {title}", "", "| key | meaning | given |", "| --- | --- | --- |", *rows, ""]
    return "\n".join(lines)


if __name__ == "__main__":
    print(metric_reference(), end="")
