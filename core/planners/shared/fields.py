"""What parameter models are made of. The file reader, the forms and the docs all follow these models."""

from typing import Annotated, Any, NoReturn

from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import PydanticCustomError

LONGEST_DAYS = 400.0
FARTHEST_M = 2e6

# Longest ending first.
_UNITS = {
    "_m_per_rev": "m/rev",
    "_n_per_mw": "N/MW",
    "_percent": "%",
    "_j_cm2": "J/cm²",
    "_deg_s": "°/s",
    "_km_s": "km/s",
    "_m_s2": "m/s²",
    "_days": "days",
    "_revs": "revs",
    "_m_s": "m/s",
    "_deg": "°",
    "_km": "km",
    "_kg": "kg",
    "_m2": "m²",
    "_nm": "nm",
    "_hz": "Hz",
    "_j": "J",
    "_m": "m",
    "_n": "N",
    "_s": "s",
}

Offset = Annotated[float, Field(ge=-FARTHEST_M, le=FARTHEST_M)]
Position = Annotated[list[Offset], Field(min_length=3, max_length=3)]


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)

    def along_with(self, key: str, value: Any) -> dict[str, Any]:
        """What else a form must change in this table for it to stay valid when a key is set."""
        return {}

    @property
    def idle_keys(self) -> tuple[str, ...]:
        """Keys that mean nothing with the present choices, which a form leaves out."""
        return ()

    def next_row(self) -> dict[str, Any]:
        """The row that a form adds after this one in a list."""
        return self.model_dump(exclude_unset=True)


class PhaseModel(Model):
    kind: str
    name: str = Field(
        "", title="Name", description="Shown in the mission list and in exports.", max_length=200
    )

    @property
    def slow(self) -> bool:
        """Whether the window waits for Run before planning it."""
        return False


def setting(
    title: str,
    description: str,
    default: Any = ...,
    *,
    blank: str = "",
    fresh: Any = None,
    editor: str = "",
    **limits: Any,
) -> Any:
    """A field. `blank` says in a word what leaving it out means; `fresh` is a table or row newly added.

    `editor` names the kind of value where its type does not tell; "elsewhere" keeps it out of the form.
    """
    extra = {"blank": blank, "fresh": fresh, "editor": editor}
    return Field(default, title=title, description=description, json_schema_extra=extra, **limits)


def file_setting(title: str, description: str, blank: str) -> Any:
    """A path, relative to the scenario."""
    return setting(
        title,
        description,
        None,
        blank=blank,
        editor="file",
        min_length=1,
        max_length=1000,
        pattern="^[^\\x00]*$",
    )


def angle(title: str, description: str, default: Any = ..., *, blank: str = "") -> Any:
    return setting(title, description, default, blank=blank, ge=-720, le=720)


def refuse(key: str, message: str) -> NoReturn:
    """Fail a check that spans several fields, blaming one of them."""
    raise PydanticCustomError("refused", "{message}", {"key": key, "message": message})


def split_unit(key: str) -> tuple[str, str]:
    """A key without its unit, and the unit's symbol."""
    for ending, symbol in _UNITS.items():
        if key.endswith(ending):
            return key.removesuffix(ending), symbol
    return key, ""
