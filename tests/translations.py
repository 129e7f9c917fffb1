"""`./dev translate`: lists the texts in the source that the translation lacks, then compiles the .ts file.

Messages for programmers, and fragments of texts that are translated whole, are listed too.
"""

import ast
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

from gui.app.language import FOLDER
from tests.support import EXAMPLES, ROOT

SOURCE = FOLDER / "hillframe_zh_CN.ts"
NOT_SHOWN = ("export/report", "odm.py", "commands.py", "geopotential", "language.py")


def _strings(node):
    if isinstance(node, ast.JoinedStr):
        yield "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
        children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    elif isinstance(node, ast.Constant):
        children = []
        if isinstance(node.value, str):
            yield re.sub(r"\{[^{}\s]*\}", "{}", node.value)
    else:
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        children = [] if is_docstring else ast.iter_child_nodes(node)
    for child in children:
        yield from _strings(child)


def source_texts():
    """Every string in the product, with {} for its values; and the examples' names."""
    files = [path for folder in ("gui", "core") for path in sorted((ROOT / folder).rglob("*.py"))]
    trees = [
        ast.parse(path.read_text(encoding="utf-8"))
        for path in files
        if not any(word in str(path) for word in NOT_SHOWN)
    ]
    names = [
        tomllib.loads(path.read_text(encoding="utf-8"))["name"] for path in sorted(EXAMPLES.glob("*.toml"))
    ]
    return list(dict.fromkeys([*(text for tree in trees for text in _strings(tree)), *names]))


def translations():
    return {
        message.findtext("source"): message.findtext("translation")
        for message in ElementTree.parse(SOURCE).iter("message")
    }


def looks_like_prose(text):
    """Three words or more; the window's test finds the shorter texts."""
    return bool(re.search(r"[A-Za-z]{2}[,.]? [a-z]+ [a-z]{2}", text)) and not re.search(r"\n|[一-鿿]", text)


if __name__ == "__main__":
    done = translations()
    for text in source_texts():
        if looks_like_prose(text) and text.strip(";:, ") not in done and text not in done:
            print(repr(text))
    subprocess.run([Path(sys.executable).with_name("pyside6-lrelease"), "-silent", SOURCE], check=True)
