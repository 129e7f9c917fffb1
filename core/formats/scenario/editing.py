"""Changes to a scenario's text that keep the user's comments and layout."""

from collections.abc import Mapping, Sequence
from typing import Any

import tomlkit

# A place in the file: the keys that lead to it, and for lists the indices, from 0.
KeyPath = tuple[str | int, ...]

# The last text written, with its document. A drag edits it again, and parsing takes a third of a frame.
_last_written: dict[str, tomlkit.TOMLDocument] = {}


def _inline(value: Any) -> Any:
    """A value as a TOML item: a table on one line, and a list of tables or texts with one to a line."""
    if isinstance(value, dict):
        pairs = [f"{key} = {_inline(entry).as_string()}" for key, entry in value.items() if entry is not None]
        return tomlkit.value("{ " + ", ".join(pairs) + " }")
    if isinstance(value, list) and value and isinstance(value[0], dict | str):
        lines = [f"  {_inline(entry).as_string()},\n" for entry in value]
        return tomlkit.value("[\n" + "".join(lines) + "]")
    return tomlkit.item(value)


def _item_at(document: tomlkit.TOMLDocument, path: KeyPath) -> Any:
    item: Any = document
    for step in path:
        item = item[step]
    return item


def _set_value(document: tomlkit.TOMLDocument, path: KeyPath, value: Any) -> None:
    table_path = path[:-1]
    table = _item_at(document, table_path)
    key = path[-1]
    if value is None and isinstance(key, str) and key not in table:
        return
    if isinstance(table, tomlkit.items.InlineTable) and (value is None or key not in table):
        # Written afresh, as adding to or removing from an inline table leaves its spacing ragged.
        parent = _item_at(document, table_path[:-1])
        parent[table_path[-1]] = _inline(table.unwrap() | {key: value})
    elif value is None:
        del table[key]
    elif not table_path and isinstance(value, dict):  # at the top, a table gets a header of its own
        table[key] = tomlkit.table()
        table[key].update({name: _inline(entry) for name, entry in value.items()})
    else:
        table[key] = _inline(value)


def with_values(text: str, changes: Mapping[KeyPath, Any]) -> str:
    """The text with each path set to its value; None removes the key."""
    document = _last_written.pop(text, None) or tomlkit.parse(text)
    for path, value in changes.items():
        _set_value(document, path, value)
    edited = tomlkit.dumps(document)
    _last_written.clear()
    _last_written[edited] = document
    return edited


def _phase_text(phases: Any, index: int) -> str:
    """One phase under a `[[phase]]` header, even if the file had them in an inline list."""
    has_header = isinstance(phases, tomlkit.items.AoT)
    alone = tomlkit.aot()
    alone.append(phases[index] if has_header else phases[index].unwrap())
    return tomlkit.dumps({"phase": alone})


def with_phases(text: str, order: Sequence[int | str]) -> str:
    """The text with these phases at its end: a number is a present phase, and a text is a new one's TOML."""
    document = tomlkit.parse(text)
    phases = document.pop("phase", [])
    blocks = [tomlkit.dumps(document)]
    for entry in order:
        blocks.append(f"[[phase]]\n{entry}" if isinstance(entry, str) else _phase_text(phases, entry))
    return "\n\n".join(block.strip("\n") for block in blocks) + "\n"
