"""The manual's Python example, run as it is printed on the manual's sample project."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[1] / "docs"


def block(page, language, after=""):
    text = (DOCS / page).read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", text[text.index(after) :], re.DOTALL)[1]


@pytest.fixture
def example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return block("command-line.md", "python", "## Python")


def test_it_prints_what_the_manual_shows(example, capsys):
    Path("mast.json").write_text(block("file-format.md", "json"), encoding="utf-8")
    exec(example, {})
    assert capsys.readouterr().out == block("command-line.md", "text", "## Python")


def test_it_ends_with_the_message_when_the_file_is_bad(example):
    Path("mast.json").write_text("")
    with pytest.raises(SystemExit, match=r"mast\.json: it is empty"):
        exec(example, {})
