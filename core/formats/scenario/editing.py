"""Changes to a scenario's text that keep the user's comments and layout."""

from collections.abc import Mapping, Sequence
from typing import Any

import tomlkit

KeyPath = tuple[str | int, ...]

# The last text written, with its document. A drag edits it again, and parsing takes a third of a frame.
_last: dict[str, tomlkit.TOMLDocument] = {}


def _inline(value: Any) -> Any:
    if isinstance(value, dict):
        pairs = ", ".join(
            f"{key} = {_inline(entry).as_string()}" for key, entry in value.items() if entry is not None
        )
        return tomlkit.value(f"{{ {pairs} }}")
    if isinstance(value, list) and value and isinstance(value[0], dict | str):
        return tomlkit.value("[\n" + "".join(f"  {_inline(entry).as_string()},\n" for entry in value) + "]")
    return tomlkit.item(value)


def with_values(text: str, changes: Mapping[KeyPath, Any]) -> str:
    """Set each path to its value; None removes the key."""
    document = _last.pop(text, None) or tomlkit.parse(text)
    for path, value in changes.items():
        parents: list[Any] = [document]
        for step in path[:-1]:
            parents.append(parents[-1][step])
        table, key = parents[-1], path[-1]
        if value is None and isinstance(key, str) and key not in table:
            continue
        if isinstance(table, tomlkit.items.InlineTable) and (value is None or key not in table):
            # Written afresh, as adding to or removing from an inline table leaves its spacing ragged.
            parents[-2][path[-2]] = _inline(table.unwrap() | {key: value})
        elif value is None:
            del table[key]
        elif len(path) == 1 and isinstance(value, dict):  # a table of its own
            table[key] = tomlkit.table()
            table[key].update({name: _inline(entry) for name, entry in value.items()})
        else:
            table[key] = _inline(value)
    edited = tomlkit.dumps(document)
    _last.clear()
    _last[edited] = document
    return edited


def with_phases(text: str, order: Sequence[int | str]) -> str:
    """Arrange the phases: a number is a present phase, and a text is the TOML of a new one."""
    document = tomlkit.parse(text)
    present = document.pop("phase", [])
    blocks = []
    for entry in order:
        if isinstance(entry, str):
            blocks.append(f"[[phase]]\n{entry}")
        else:
            single, table = tomlkit.aot(), present[entry]
            single.append(table if isinstance(present, tomlkit.items.AoT) else table.unwrap())
            blocks.append(tomlkit.dumps({"phase": single}))
    return "\n\n".join(block.strip("\n") for block in (tomlkit.dumps(document), *blocks)) + "\n"
