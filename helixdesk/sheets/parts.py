"""What a calculation sheet holds, in order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.working import check_sections, common_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.numerical.saved import opinions_for
from helixdesk.engine.steps import DIGITS, Line, Section
from helixdesk.figures.efficiency import efficiency
from helixdesk.figures.lateral import lateral_figures
from helixdesk.figures.load_displacement import load_displacement
from helixdesk.figures.plan import plan
from helixdesk.figures.section import section
from helixdesk.model.project import Project
from helixdesk.reports.notation import units_in_formulas
from helixdesk.reports.tally import counted
from helixdesk.sheets import basis, inputs, outcome, rules
from helixdesk.sheets.blocks import Block, Contents, Figures, Heading, Paragraph, Part
from helixdesk.sheets.comparison import comparison
from helixdesk.sheets.document import fingerprint
from helixdesk.sheets.numerical import second_opinion
from helixdesk.sheets.options import Options
from helixdesk.sheets.piles import pile_table
from helixdesk.sheets.references import cited, references
from helixdesk.sheets.working import line_block, section_blocks, sheet_sections
from helixdesk.units import System
from helixdesk.version import __version__

_ONE_GROUP = 4  # keys in a group's place


def parts(project: Project, results: Sequence[Result], options: Options) -> Iterator[Part]:
    """One at a time, so that the caller can show progress."""
    citations, alone = {result.method.source for result in results}, len(options.scope) == _ONE_GROUP
    subject = _subject(results, options)
    citations |= {result.torque.factor.source for result in results if result.torque and result.torque.needed}
    first, design = (
        list(_first_page(results, alone, options.system)),
        list(rules.rules(project.design, options.system, [result.group for result in results])),
    )
    citations |= cited(design)
    run_on = [*first, *design]  # one group's sheet is too short to start a page for each part
    if not alone:
        yield from (Part(subject, first), Part(subject, design))
        run_on = []
    for part in _sites(project, results, options):
        citations |= cited(part.blocks)
        if alone:
            run_on += part.blocks
        else:
            yield part
    closing = [*basis.basis(results, options.system), *references(citations), *_record(project)]
    yield Part(subject, [*run_on, Heading("Basis of the calculation", 1), *closing])


def _subject(results: Sequence[Result], options: Options) -> str:
    site, group = results[0].site.name, results[0].group.name
    return {0: "Whole project", _ONE_GROUP: f"{site} / {group}"}.get(len(options.scope), site)


def _first_page(results: Sequence[Result], alone: bool, system: System) -> Iterator[Block]:
    first = results[0]
    yield Heading(f"Summary: {first.group.name}" if alone else "Summary", 1)
    yield outcome.verdict(results, system)
    if len(results) == 1:
        yield Paragraph(f"{first.group.name}, at {first.site.name}: {outcome.description(first, system)}")
        yield from outcome.checks(first, system)
        yield from outcome.capacities(first, system)
    else:
        yield from outcome.worst_checks(results, system)
    yield rules.in_brief(first.design)
    yield basis.not_checked_in_brief()
    yield from outcome.warnings(results, system)
    if alone:
        yield from (Heading("Failure surfaces"), _sections(first, system))
    else:
        yield from outcome.schedule(results, system)
        yield from (Heading("Contents"), Contents())


def _sites(project: Project, results: Sequence[Result], options: Options) -> Iterator[Part]:
    system, full = options.system, options.detail == "full"
    for _, same_site in groupby(results, lambda result: id(result.site)):
        here = list(same_site)
        site, shared = here[0].site, _shared_ground(here)
        blocks = [Heading(f"Site: {site.name}", 1), *inputs.site_inputs(site, here, system)]
        if shown := shared if full else shared[-1:]:
            blocks += [Heading("Derived values and effective stress" if shown[1:] else "Effective stress")]
            blocks += [_units(system), *(line_block(line, system) for line in shown)]
        yield Part(site.name, blocks)
        varying = inputs.varying_layers(site, here)
        for result in here:
            blocks = [Heading(f"Group: {result.group.name}", 1)]
            if len(results) > 1:
                blocks += _outcome(result, system)
            blocks += [
                *inputs.group_inputs(result, varying, system),
                *pile_table(result, system),
                Heading("Figures"),
            ]
            if len(options.scope) != _ONE_GROUP:  # which has them in its summary
                blocks.append(_sections(result, system))
            blocks += _plots(result, system)
            ground, *others = common_sections(result)
            own = [line for line in ground.lines if line not in shared]
            if full:
                blocks += _calculation(result, [Section(ground.title, own), *others], system)
            elif not shared:
                blocks += section_blocks([Section("Effective stress", own[-1:])], system)
            if options.numerical:
                for opinion in opinions_for(project, site, result.group, options.opinions):
                    blocks += second_opinion(opinion, result, system)
            yield Part(f"{site.name} / {result.group.name}", blocks)


def _shared_ground(results: Sequence[Result]) -> list[Line]:
    """The steps about the ground that are the same for every group, which are printed once."""
    shared = list(common_sections(results[0])[0].lines)
    stresses = shared[-1]
    for result in results[1:]:
        if (lines := common_sections(result)[0].lines) != shared:
            shared = [line for line in shared if line in lines]
    # Without the table of stresses, which comes last, each group has all of its own.
    return shared if stresses in shared else []


def _outcome(result: Result, system: System) -> Iterator[Block]:
    yield outcome.verdict([result], system)
    yield Paragraph(outcome.description(result, system))
    yield from outcome.checks(result, system)
    yield from outcome.capacities(result, system)
    if result.notices:
        yield from outcome.warnings([result], system)


def _sections(result: Result, system: System) -> Figures:
    return Figures([section(result, direction, system) for direction in Direction], 190)


def _plots(result: Result, system: System) -> Iterator[Block]:
    layout = plan(result, system)
    layout = layout if layout.labels else replace(layout, note="")  # that note is about the pointer
    yield Figures([layout, efficiency(result, system)], 125)
    yield Figures([load_displacement(result, system)], 115)
    if not isinstance(sideways := lateral_figures(result, system), str):
        yield Figures(sideways, 150)


def _calculation(result: Result, common: list[Section], system: System) -> Iterator[Block]:
    sections = [
        *common,
        *(each for way in Direction for each in sheet_sections(result, way)),
        *check_sections(result),
    ]
    heading, *steps = section_blocks(sections, system)
    yield from (heading, _units(system), *steps)
    yield from comparison(result, system)


def _units(system: System) -> Paragraph:
    return Paragraph(f"{units_in_formulas(system)} They are rounded to {DIGITS} figures.", small=True)


def _record(project: Project) -> Iterator[Block]:
    groups = counted(sum(len(site.groups) for site in project.sites), "group")
    yield Heading("Program and inputs")
    yield Paragraph(
        f"Calculated by HelixDesk {__version__}. The whole project ({groups}) is attached to the PDF as "
        f"project.json, whose SHA-256 starts {fingerprint(project)}. Sheets that show the same hash and "
        "version come from the same inputs."
    )
