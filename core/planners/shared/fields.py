"""What parameter models are made of. The file reader, the forms and the docs all follow these models."""

from typing import Annotated, Any, NoReturn

from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import PydanticCustomError

LONGEST_DAYS = 400.0
FARTHEST_M = 2e6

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
