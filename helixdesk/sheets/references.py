"""The works that a sheet cites."""

import re
from collections.abc import Iterable, Iterator

from helixdesk.engine import sources
from helixdesk.sheets.blocks import Block, Equation, Grid, Heading, Items, Paragraph, characters

# By the words that cite each one.
WORKS = {
    "Giampa (2014)": "Giampa, J. R. (2014). Interpretation of Shallow Helical Anchor Capacity in Sand. "
    "Master's thesis, University of Rhode Island.",
    "Hanna et al. (2007)": "Hanna, A., Ayadat, T. and Sabry, M. (2007). Pullout resistance of single "
    "vertical shallow helical and plate anchors in sand.",
    "Mukherjee (2015)": "Mukherjee, S. (2015). Behaviour of Helical Screw Anchors in Sands. PhD synopsis, "
    "IIT Roorkee.",
    "Ovesen (1981)": "Ovesen, N. K. (1981). Centrifuge Tests of the Uplift Capacity of Anchors.",
    "Saeedy (1971)": "Saeedy, H. S. (1971). Analytical and Experimental Stability of Earth Anchors. "
    "PhD thesis, Oklahoma State University.",
    sources.BITTAR: "Bittar, Lehane, Blake, Richards, White, Mahdavi and "
    "Cerfontaine (2024). Canadian Geotechnical Journal 61, 102–117.",
    sources.ROBERTSON: f"{sources.ROBERTSON}: the cone resistance of fine sand from its SPT N.",
    sources.TERZAGHI_PECK: f"{sources.TERZAGHI_PECK}: the undrained strength of clay from its SPT N.",
    sources.CONE_GUIDE: f"{sources.CONE_GUIDE}: the cone factor Nkt = 14, from their guide to cone testing.",
    "Bolton (1986)": "Bolton (1986), as given in Giampa (2014).",
    "Danish code (1977)": "Danish code (1977), as given in Ovesen (1981).",
    sources.TRADE: f"{sources.TRADE}: the bearing and shear factors in common use for helical anchors.",
    sources.CONVERSE_LABARRE: f"{sources.CONVERSE_LABARRE}: the usual efficiency formula for pile groups, "
    "here applied neighbour by neighbour.",
    sources.SUPPORTWORKS: f"{sources.SUPPORTWORKS}: its bearing factor Nq.",
    sources.REISSNER: f"{sources.REISSNER}: the bearing factor Nq of a weightless soil.",
    sources.IBC: f"{sources.IBC}: International Building Code, on the allowable load of helical piles.",
    sources.EUROCODE: f"{sources.EUROCODE}: Eurocode 7, Geotechnical design, Part 1, with its recommended "
    "factors. Those on steel and buckling are HelixDesk's own choice.",
    sources.CORROSION: f"{sources.CORROSION}: the loss of bare and galvanised steel in ordinary soil.",
    sources.MICROPILES: f"{sources.MICROPILES}: Micropiles, for the loss of steel to corrosion.",
    sources.AISC: f"{sources.AISC}: Specification for Structural Steel Buildings, on members and bolts.",
    sources.STEEL_EUROCODE: f"{sources.STEEL_EUROCODE}: Eurocode 3, on section classes and columns.",
    sources.BOLTS_EUROCODE: f"{sources.BOLTS_EUROCODE}: Eurocode 3, on bolted joints.",
    sources.COUPLING: f"{sources.COUPLING}: the program's own, set out in its manual under “The checks”.",
    sources.TORQUE_FACTORS: f"{sources.TORQUE_FACTORS}: Kt for the common sizes of shaft.",
    sources.DAVISSON: f"{sources.DAVISSON}: the buckling load of a pile in soil.",
    sources.BROMS: f"{sources.BROMS}: the limit of the soil's lateral pressure on a pile.",
    sources.PERKO: f"{sources.PERKO}: Kt as a fit to the size of the shaft.",
    sources.SPRINGS: f"{sources.SPRINGS}: HelixDesk's own finite elements, set out in its manual under "
    "“The checks”.",
    sources.YIELD_LINE: f"{sources.YIELD_LINE}: the program's own, set out in its manual under “The checks”.",
    "HelixDesk ": "HelixDesk design method, group rules and default curve: the program's own, set out in "
    "its manual under “The design method”.",
}
_UNCHECKED_WORK = re.compile(r"[A-Z][^\s(]*(?: and [A-Z]\S+| et al\.)? \(\d{4}\)†")


def cited(blocks: Iterable[Block]) -> set[str]:
    """The sources in the margin, and in any table's column of them."""
    found = set[str]()
    for block in blocks:
        if isinstance(block, Equation | Grid):
            found.add(block.source)
        if isinstance(block, Grid):
            columns = [index for index, field in enumerate(block.fields) if field.title == "Source"]
            found |= {characters(row[index]) for row in block.rows for index in columns}
    return found


def references(citations: Iterable[str]) -> Iterator[Block]:
    text = "\n".join(citations)
    listed = [entry for words, entry in WORKS.items() if words in text]
    unchecked = [f"{work}: not checked against the original." for work in set(_UNCHECKED_WORK.findall(text))]
    yield Heading("References")
    yield Items(sorted(listed + unchecked))
    if "†" in text:
        note = "It is taken from the work named after it or from summaries, or else recalled."
        yield Paragraph(f"{sources.UNCHECKED} {note}", small=True)
