"""`./dev translate`: brings the translation file up to date, lists what it lacks, and compiles it.

A new text gets an empty entry in the .ts file. Fill it in there, or with Qt Linguist, and run this again; or
give pairs of texts, as in `./dev translate "Hold point" "停泊点"`. The exit status is 1 while any is missing.
"""

import argparse
import string
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from gui.app.language import CONTEXT, FOLDER
from tests.shown_texts import shown_texts, untranslatable_texts

SOURCE = FOLDER / "hillframe_zh_CN.ts"
COMPILED = SOURCE.with_suffix(".qm")

_FILE = """\
<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- The translations are model-made. -->
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
<name>{context}</name>
{messages}
</context>
</TS>
"""


def translations():
    """The .ts file's Chinese by its English. It is empty for a text that has yet to be translated."""
    chinese = {}
    for message in ElementTree.parse(SOURCE).iter("message"):
        english = message.findtext("source")
        # A merge can leave a text in the file twice, and once without its translation.
        chinese[english] = chinese.get(english) or message.findtext("translation")
    return chinese


def fields_of(pattern):
    """The name, conversion and format of each of a pattern's fields."""
    parts = string.Formatter().parse(pattern)
    return {(name, conversion, spec) for _, name, spec, conversion in parts if name is not None}


def write_source(chinese):
    """Write the .ts file, an entry a line and in alphabetical order, so that changes to it merge well."""
    lines = []
    for english in sorted(chinese, key=lambda text: (text.casefold(), text)):
        state = "" if chinese[english] else ' type="unfinished"'
        translation = f"<translation{state}>{escape(chinese[english])}</translation>"
        lines.append(f"<message><source>{escape(english)}</source>{translation}</message>")
    SOURCE.write_text(_FILE.format(context=CONTEXT, messages="\n".join(lines)), encoding="utf-8")


def compile_to(path):
    """Compile the .ts file into a .qm file."""
    lrelease = Path(sys.executable).with_name("pyside6-lrelease")
    subprocess.run([lrelease, "-silent", SOURCE, "-qm", path], check=True)


def _print_list(heading, lines):
    if lines:
        print(f"{heading} ({len(lines)}):", *lines, sep="\n  ")


def main():
    parser = argparse.ArgumentParser(prog="./dev translate", description=__doc__)
    parser.add_argument("pairs", nargs="*", metavar="ENGLISH CHINESE", help="a text and its translation")
    pairs = parser.parse_args().pairs
    if len(pairs) % 2:
        parser.error("give each English text with its Chinese")
    given = dict(zip(pairs[::2], pairs[1::2], strict=True))
    places = shown_texts()
    for english in given:
        if english not in places:
            parser.error(f"the window has no text {english!r}")

    known = translations() | given
    chinese = {english: known.get(english, "") for english in places}
    write_source(chinese)
    compile_to(COMPILED)

    removed = [f"{english!r}: {text!r}" for english, text in known.items() if text and english not in places]
    missing = [f"{places[english]}: {english!r}" for english, text in chinese.items() if not text]
    mismatched = [
        f"{english!r}: {text!r}"
        for english, text in chinese.items()
        if text and fields_of(text) != fields_of(english)
    ]
    untranslatable = untranslatable_texts()
    _print_list("Removed, as nothing shows them", removed)
    _print_list("Without a translation", missing)
    _print_list("With other fields than the English", mismatched)
    _print_list("Beyond translation; write each as a Message", untranslatable)
    return 1 if missing or mismatched or untranslatable else 0


if __name__ == "__main__":
    sys.exit(main())
