"""The table in docs/files.md: what becomes of each public test file."""

from core.dynamics import ForceModel
from core.errors import InputError
from core.formats.orbits import read_orbits
from tests.support import ROOT


def outcome(path):
    try:
        contents = read_orbits(path)
        first = contents.items[0]
        first.state(first.starting_epoch(), ForceModel())
    except (InputError, ValueError) as error:
        return f"refused: {str(error).partition('; only')[0]}"
    count, checksums = len(contents.items), sum(bool(item.checksum_fault) for item in contents.items)
    more = f", {checksums} with a wrong checksum" * bool(
        checksums
    ) + f", {len(contents.problems)} unreadable" * bool(contents.problems)
    return f"read: {count:,} object{'s' * (count > 1)}{more}"


def format_table(folder):
    files = sorted(
        path for path in folder.glob("*/**/*") if path.is_file() and path.parent.name != "LICENSES"
    )
    return "".join(f"| `{path.relative_to(folder).as_posix()}` | {outcome(path)} |\n" for path in files)


if __name__ == "__main__":
    print(format_table(ROOT.parent / "shared/formats"), end="")
