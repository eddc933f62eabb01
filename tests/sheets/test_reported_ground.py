"""A sheet for layers that are given by N60 or qc alone."""

from pathlib import Path

from helixdesk.files.project_file import load
from tests.sheets.reading import printed, squeezed


def test_derived_values_are_marked_and_their_origins_printed():
    project = load(Path(__file__).parents[1] / "files" / "saved" / "version-2-readings.json").project
    text = squeezed("".join(printed(project)))
    # 80 + 2 × 6 pcf in kN/m³, and 6 × 6 kPa.
    for words in ("14.452‡", "36‡", "By Terzaghi and Peck (6N kPa), from N60 = 6.", "By Kulhawy and Mayne"):
        assert squeezed(words) in text
