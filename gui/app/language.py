"""The interface's language, through Qt's translation files.

Qt turns a `Message` into a plain string, which loses its pattern. So a text either travels as a Python
object (`Signal(object)`), or goes through `tr` before Qt is given it.
"""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

import resources
from core.messages import Message

LANGUAGES = {"en": "English", "zh_CN": "简体中文"}
FOLDER = resources.FOLDER / "translations"
CONTEXT = "Hillframe"

_translators: list[QTranslator] = []


def system_language() -> str:
    """The code of the first of the system's preferred languages that the window has; English if none."""
    for name in QLocale.system().uiLanguages():
        if name.startswith("zh"):
            return "zh_CN"
        if name.startswith("en"):
            return "en"
    return "en"


def use_language(code: str) -> None:
    """Choose the language of the widgets that are made from now on. An unknown code means English."""
    while _translators:
        QCoreApplication.removeTranslator(_translators.pop())
    if code == "en" or code not in LANGUAGES:
        return
    folders = {
        "qtbase": QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath),
        "hillframe": str(FOLDER),
    }
    for name, folder in folders.items():
        translator = QTranslator()
        if translator.load(f"{name}_{code}", folder):
            QCoreApplication.installTranslator(translator)
            _translators.append(translator)


def tr(text: str) -> str:
    """The text in the interface's language. What has no translation stays in English.

    A `Message` is rendered through the translation of its pattern. A plain string is looked up as it is.
    """
    if not _translators:
        return text
    if isinstance(text, Message):
        return text.render(_look_up)
    return _look_up(text)


def _look_up(source: str) -> str:
    # Qt takes the source as a C string in UTF-8, which a text from a damaged file may not fit.
    if "\0" in source or source.encode(errors="replace").decode() != source:
        return source
    return QCoreApplication.translate(CONTEXT, source)
