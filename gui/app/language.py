"""The interface's language, through Qt's translation files.

The engine knows no Qt, so its messages arrive in English with their values filled in. They are matched
against the source texts that have `{}` in them, and each value is then translated in its turn.
"""

import functools
import re
from xml.etree import ElementTree

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

import resources

LANGUAGES = {"en": "English", "zh_CN": "简体中文"}
FOLDER = resources.FOLDER / "translations"
CONTEXT = "Hillframe"
_LINES, _JOINT = re.compile("(\n| · )"), re.compile("[;:,] ")
_OPEN_END = re.compile(r"([:;,.]|for) \{\}$")
_FULL_WIDTH = {"; ": "；", ": ": "：", ", ": "，"}
_LONGEST_MATCHED, _LONGEST = 600, 3000
_translators: list[QTranslator] = []
_templates: list[tuple[str, re.Pattern[str], str]] = []


def system_language() -> str:
    for name in QLocale.system().uiLanguages():
        if name.startswith(("en", "zh")):
            return "zh_CN" if name.startswith("zh") else "en"
    return "en"


def use_language(code: str) -> None:
    """It holds for the widgets that are made afterwards."""
    while _translators:
        QCoreApplication.removeTranslator(_translators.pop())
    _templates.clear()
    _translated.cache_clear()
    if code == "en" or code not in LANGUAGES:
        return
    for name, folder in (
        ("qtbase", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)),
        ("hillframe", str(FOLDER)),
    ):
        if (translator := QTranslator()).load(f"{name}_{code}", folder):
            QCoreApplication.installTranslator(translator)
            _translators.append(translator)
    sources = [
        source.text or "" for source in ElementTree.parse(FOLDER / f"hillframe_{code}.ts").iter("source")
    ]
    for source in sorted(
        (text for text in sources if "{}" in text), key=lambda text: -len(text.replace("{}", ""))
    ):
        parts = source.split("{}")
        _templates.append((max(parts, key=len), re.compile("(.*?)".join(map(re.escape, parts))), source))


def _whole(text: str) -> str | None:
    if (found := QCoreApplication.translate(CONTEXT, text)) != text:
        return found
    for hint, pattern, source in _templates if len(text) < _LONGEST_MATCHED else ():
        if hint in text and (match := pattern.fullmatch(text)):
            # Only a value that ends the text, after a stop, may be a whole message of its own.
            if any(map(_spans_clauses, match.groups()[: -1 if _OPEN_END.search(source) else None])):
                continue
            quoted = [
                text[: match.start(k + 1)].endswith("“") for k in range(pattern.groups)
            ]  # the user's own words
            values = [
                value if own else _translated(value)
                for value, own in zip(match.groups(), quoted, strict=True)
            ]
            return QCoreApplication.translate(CONTEXT, source).format(*values)
    return None


def _spans_clauses(value: str) -> bool:
    return any(joint in value for joint in ("; ", ": ", " · "))


@functools.lru_cache(maxsize=4096)
def _translated(text: str) -> str:
    if not re.search("[A-Za-z].?[A-Za-z]", text):
        return text
    if (found := _whole(text)) is not None:
        return found
    if len(lines := _LINES.split(text)) > 1:
        return "".join(map(_translated, lines))
    joints = list(_JOINT.finditer(text[:_LONGEST_MATCHED]))
    for joint in reversed(joints[:8]):  # the longest head that is known, or else the shortest
        head, tail = text[: joint.start()], text[joint.end() :]
        if (found := _whole(head)) is not None or joint is joints[0]:
            parts = (found or head, _translated(tail))
            return text if parts == (head, tail) else _FULL_WIDTH[joint[0]].join(parts)
    return text


def tr(text: str) -> str:
    """What has no translation stays as it is."""
    return _translated(text) if _translators and len(text) <= _LONGEST else text
