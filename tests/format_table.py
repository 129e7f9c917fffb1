"""The table in docs/files.md: what becomes of each public test file."""

from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.orbits import read_orbits
from tests.support import ROOT


def outcome(path):
    """Why a file is refused, or how many objects it gives."""
    try:
        contents = read_orbits(path)
        first = contents.items[0]
        first.state(first.starting_epoch(), ForceModel())
    except (InputError, ValueError) as error:
        return f"refused: {str(error).partition('; only')[0]}"
    count = len(contents.items)
    checksums = sum(bool(item.checksum_fault) for item in contents.items)
    parts = ["1 object" if count == 1 else f"{count:,} objects"]
    if checksums:
        parts.append(f"{checksums} with a wrong checksum")
    if contents.problems:
        parts.append(f"{len(contents.problems)} unreadable")
    return f"read: {', '.join(parts)}"


def format_table(folder):
    """A Markdown row for each file in the folder's subfolders."""
    files = [path for path in folder.glob("*/**/*") if path.is_file() and path.parent.name != "LICENSES"]
    rows = [f"| `{path.relative_to(folder).as_posix()}` | {outcome(path)} |\n" for path in sorted(files)]
    return "".join(rows)


if __name__ == "__main__":
    print(format_table(ROOT.parent / "shared/formats"), end="")
