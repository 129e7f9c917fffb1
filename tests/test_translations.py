"""The translation file against the source, and the collector that compares the two."""

import textwrap

import pytest
from PySide6.QtCore import QTranslator

from gui.app.language import CONTEXT
from tests.literal_tracer import Source, Tracer
from tests.shown_texts import shown_texts, untranslatable_texts
from tests.translations import COMPILED, SOURCE, fields_of, translations

HINT = "run ./dev translate"


def test_every_text_that_can_be_shown_has_a_translation():
    chinese = translations()
    assert [text for text in shown_texts() if not chinese.get(text)] == [], HINT


def test_every_translation_is_of_a_text_that_can_be_shown():
    assert [text for text in translations() if text not in shown_texts()] == [], HINT


def test_no_text_is_in_the_file_twice():
    assert SOURCE.read_text(encoding="utf-8").count("<message") == len(translations()), HINT


def test_a_translation_has_the_fields_and_formats_of_its_text():
    for english, chinese in translations().items():
        assert not chinese or fields_of(chinese) == fields_of(english), english


def test_a_translation_keeps_the_mnemonic_and_the_markup():
    for english, chinese in translations().items():
        for mark in ("&", "<b>", "</b>"):
            assert not chinese or chinese.count(mark) == english.count(mark), english


def test_the_compiled_file_holds_the_same_translations():
    compiled = QTranslator()
    assert compiled.load(str(COMPILED))
    for english, chinese in translations().items():
        assert (compiled.translate(CONTEXT, english) or "") == chinese, HINT


def test_no_english_gets_past_the_translation():
    assert untranslatable_texts() == []


@pytest.mark.parametrize(
    "text",
    [
        "must be at most {limit:,.10g}",  # a message
        "; ",  # a separator
        "Fetch from CelesTrak",  # given to tr
        "Nothing was exported.",  # passed on to it
        "it holds no orbit",  # an error's plain text
        "Reading the orbits",  # progress
        "Semi-major axis",  # a key's title
        "two-impulse",  # a choice
        "Miss under {model}",  # a metric's label
        "close pass",  # a check's name
        "Acceleration by axis (mm/s²)",  # a chart's title
        "Enter the ellipse",  # a burn's label
        "Teardrop",  # a kind's title
        "From 500 km to a fly-around of a derelict at 800 km",  # an example's name
    ],
)
def test_each_kind_of_text_is_collected(text):
    assert text in shown_texts()


@pytest.mark.parametrize("text", ["User-Agent", "Ctrl+Q", "an arc that loses mass must not overlap another"])
def test_what_no_user_reads_is_not_collected(text):
    assert text not in shown_texts()


def traced(program):
    """A tracer that has followed whatever a program gives to `show`."""
    source = Source(
        {"display": "def show(text): ...", "program": "from display import show\n" + textwrap.dedent(program)}
    )
    tracer = Tracer(source)
    (show,) = source.bindings(source.modules["display"], "show")
    tracer.trace_parameter(show, "text")
    return tracer


@pytest.mark.parametrize(
    "program",
    [
        "show('one' if 'no' else 'two')",
        "first, other = 'one', 'no'\nshow(first or 'two')",
        "TITLES = {'no': 'one'}\nshow(TITLES.get('no', 'two'))",
        "for key, title in {'no': 'one', 'nor': 'two'}.items(): show(title)",
        "list(map(show, ['one', 'two']))",
        "def button(keys, label='one'): show(label)\nbutton('no')\nbutton('no', label='two')",
        "def status(): return ('one', 'no') if x else ('two', 'no')\ntext, role = status()\nshow(text)",
        "class Row:\n key: str\n title: str\n"
        "for row in [Row('no', 'one'), Row('no', title='two')]: show(row.title)",
        "class Tab:\n def __init__(self, title): self.title = title\n def draw(self): show(self.title)\n"
        "Tab('one'), Tab('two')",
        "def draw():\n lines = ['one']\n lines.append('two')\n show(lines[index])",
    ],
    ids=range(10),
)
def test_the_tracer_finds_just_the_literals_that_reach_a_parameter(program):
    assert {literal.value for literal in traced(program).literals} == {"one", "two"}


@pytest.mark.parametrize("text", ["f'{n} burns'", "n + ' burns'", "'{} burns'.format(n)"])
def test_the_tracer_reports_a_text_that_is_built(text):
    assert len(traced(f"show({text})").built) == 1
