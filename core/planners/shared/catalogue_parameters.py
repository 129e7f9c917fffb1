"""How a phase's catalogue file is to be read."""

import codecs
import itertools
from typing import Any, Self

from pydantic import model_validator

from core.messages import Message
from core.planners.shared.fields import Model, file_setting, refuse, setting

SKIP = "-"  # stands for a column that is passed over
ANGLES = ("i", "raan", "argp", "true_anomaly", "mean_anomaly")
# 1960 to 2100, as for every other epoch.
FIRST_MJD = 36934
LAST_MJD = 88069

# A table needs one column out of each group.
_EPOCH_COLUMNS = ("epoch_mjd", "epoch_utc")
_ELEMENT_COLUMNS = (
    ("a_km", "a_m"),
    ("e",),
    ("i_deg", "i_rad"),
    ("raan_deg", "raan_rad"),
    ("argp_deg", "argp_rad"),
    ("true_anomaly_deg", "true_anomaly_rad", "mean_anomaly_deg", "mean_anomaly_rad"),
)
COLUMNS = ("id", "name", *_EPOCH_COLUMNS, *itertools.chain(*_ELEMENT_COLUMNS), "rcs_m2")

_COLUMN_LIST = " ".join(COLUMNS)
_QUOTED_CHARACTERS = 40


def missing_column(columns: list[str], has_epoch: bool) -> str:
    """The name of a column that is missing or doubled, or an empty text if none is.

    `has_epoch` says that the epoch is given apart from the table.
    """
    groups = _ELEMENT_COLUMNS if has_epoch else (_EPOCH_COLUMNS, *_ELEMENT_COLUMNS)
    for group in groups:
        if not any(name in columns for name in group):
            return group[0]
    doubled = [name for name in columns if name != SKIP and columns.count(name) > 1]
    return doubled[0] if doubled else ""


class CatalogueOptions(Model):
    """The `catalogue_options` table of a phase."""

    columns: str | None = setting(
        "Columns",
        Message(
            "What each column is, in order, with spaces between: {columns}, or {skip} to pass one over.",
            columns=_COLUMN_LIST,
            skip=SKIP,
        ),
        None,
        blank="from the header",
        max_length=2000,
    )
    epoch_mjd: float | None = setting(
        "Epoch (MJD)",
        "For a table without an epoch column.",
        None,
        blank="from the file",
        ge=FIRST_MJD,
        le=LAST_MJD,
    )
    encoding: str | None = setting("Encoding", "Such as gbk or cp1252.", None, blank="detect", max_length=40)
    satcat: str | None = file_setting(
        "SATCAT", "A SATCAT CSV file whose radar cross-sections are the rewards.", "none"
    )
    skip_bad_rows: bool = setting("Skip bad rows", "List them and go on, rather than stop.", False)
    accept_checksum: bool = setting("Accept checksums", "Use element sets whose checksum is wrong.", False)

    @model_validator(mode="after")
    def _can_be_followed(self) -> Self:
        if self.columns is not None:
            _check_columns(self.columns.split(), has_epoch=self.epoch_mjd is not None)
        if self.encoding and not _is_text_encoding(self.encoding):
            refuse("encoding", Message("“{name}” is not a known text encoding", name=self.encoding))
        return self


def _check_columns(names: list[str], has_epoch: bool) -> None:
    for name in names:
        if name not in COLUMNS and name != SKIP:
            message = Message(
                "“{name}” is not one of {columns} {skip}",
                name=name[:_QUOTED_CHARACTERS],
                columns=_COLUMN_LIST,
                skip=SKIP,
            )
            refuse("columns", message)
    missing = missing_column(names, has_epoch)
    if missing:
        refuse("columns", Message("must have one {column} column", column=missing))


def _is_text_encoding(name: str) -> bool:
    """Python also knows codecs that give no text, such as base64. Only decoding tells them apart."""
    try:
        b"a".decode(codecs.lookup(name).name, "ignore")
    except (LookupError, ValueError):
        return False
    return True


def options_setting() -> Any:
    """The `catalogue_options` field, for each phase that reads a catalogue."""
    return setting(
        "Catalogue options",
        "For a file that is not in the standard layout.",
        None,
        fresh={"skip_bad_rows": False},
    )
