"""How a phase's catalogue file is to be read."""

import codecs
from typing import Any, Self

from pydantic import model_validator

from core.planners.shared.fields import Model, file_setting, refuse, setting

SKIP = "-"
ANGLES = ("i", "raan", "argp", "true_anomaly", "mean_anomaly")
COLUMNS = (
    *("id", "name", "epoch_mjd", "epoch_utc", "a_km", "a_m", "e"),
    *(f"{angle}_{unit}" for angle in ANGLES for unit in ("deg", "rad")),
    "rcs_m2",
)
_NEEDED = ("epoch_", "a_", "e", "i_", "raan_", "argp_", "_anomaly_")


def missing_column(columns: list[str], has_epoch: bool) -> str:
    """The name of one that is missing or doubled, if any is."""
    for part in _NEEDED[has_epoch:]:
        names = [
            name
            for name in COLUMNS
            if name == part or (part != "e" and name.startswith(part)) or (part[0] == "_" and part in name)
        ]
        if not any(name in columns for name in names):
            return names[0]
    return next((name for name in columns if name != SKIP and columns.count(name) > 1), "")


class CatalogueOptions(Model):
    columns: str | None = setting(
        "Columns",
        f"What each column is, in order, with spaces between: {' '.join(COLUMNS)}, or {SKIP} to pass "
        "one over.",
        None,
        blank="from the header",
        max_length=2000,
    )
    epoch_mjd: float | None = setting(
        "Epoch (MJD)", "For a table without an epoch column.", None, blank="from the file", ge=36934, le=88069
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
            names = self.columns.split()
            if unknown := next((name for name in names if name not in (*COLUMNS, SKIP)), None):
                refuse("columns", f"“{unknown[:40]}” is not one of {' '.join(COLUMNS)} {SKIP}")
            if missing := missing_column(names, self.epoch_mjd is not None):
                refuse("columns", f"must have one {missing} column")
        try:
            b"a".decode(codecs.lookup(self.encoding or "utf-8").name, "ignore")
        except (LookupError, ValueError):
            refuse("encoding", f"“{self.encoding}” is not a known text encoding")
        return self


def options_setting() -> Any:
    return setting(
        "Catalogue options",
        "For a file that is not in the standard layout.",
        None,
        fresh={"skip_bad_rows": False},
    )
