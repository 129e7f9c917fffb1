"""What a file says of itself, its epoch or its encoding, survives the way an editor saves it."""

import pytest

from core.formats.ctoc8.sc_rows import read_sc
from core.formats.encoding import decode

EPOCH = "2026-01-01T00:00:00"


@pytest.mark.parametrize("comment", ["# epoch {}", "# epoch {}  ", "#epoch\t{}\t", "  #  epoch  {}"])
def test_the_epoch_of_an_sc_file_is_read_whatever_the_spaces_around_it(tmp_path, comment):
    (tmp_path / "sc.txt").write_text(f"{comment.format(EPOCH)}\n{' '.join('0' * 16)}\n")
    assert read_sc(tmp_path / "sc.txt").epoch == EPOCH


@pytest.mark.parametrize(("encoding", "name"), [("windows-1251", "Визи Мапери"), ("EUC-KR", "아리랑 위성")])
def test_xml_is_read_in_the_code_page_that_it_declares(encoding, name):
    text = f'<?xml version="1.0" encoding="{encoding}"?>\n<name>{name}</name>'
    notes = []
    assert decode(text.encode(encoding), warn=notes.append) == text
    assert notes == []


@pytest.mark.parametrize("declared", ["UTF-8", "UTF-16", "no-such-page", "base64"])
def test_a_declaration_that_does_not_hold_leaves_the_code_page_to_be_guessed(declared):
    text = f'<?xml version="1.0" encoding="{declared}"?>\n<name>Café</name>'
    notes = []
    assert decode(text.encode("cp1252"), warn=notes.append) == text
    assert len(notes) == 1
