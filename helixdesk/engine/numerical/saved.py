"""Puts finished analyses into a project, and finds those that hold for an anchor."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from helixdesk.engine.analysis.result import Result, analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.numerical.fingerprint import fingerprint
from helixdesk.engine.numerical.opinion import Request, SecondOpinion, warned
from helixdesk.engine.numerical.picture import blank, packed, unpacked
from helixdesk.engine.numerical.results import Pulled, Stage
from helixdesk.model.numerical import MOST_ANALYSES, SavedAnalysis, SavedBounds, SavedCurve
from helixdesk.model.project import Group, Project, Site


def record_of(opinion: SecondOpinion) -> SavedAnalysis:
    request, pulled = opinion.request, opinion.pulled
    bounds = [
        {"triangles": len(stage.field.corners), "lower_kN": stage.lower, "upper_kN": stage.upper}
        for stage in opinion.stages
    ]
    curve = pulled and {
        "displacements_m": pulled.displacements.tolist(),
        "loads_kN": pulled.loads.tolist(),
        "capacity_kN": pulled.capacity,
        "remark": pulled.remark,
        "picture": packed(pulled.field),
    }
    return SavedAnalysis.sealed(
        site=request.site.name,
        group=request.group.name,
        direction=request.direction.value,
        inputs=opinion.inputs,
        davis=request.davis,
        softening=request.softening,
        bounds=tuple(map(SavedBounds.build, bounds)),
        picture=packed(opinion.stages[-1].field),
        curve=SavedCurve.build(curve) if curve else None,
    )


def with_record(project: Project, new: SavedAnalysis) -> tuple[Project, SavedAnalysis | None]:
    """With the analysis that had to make room, if that one still held. Those that do not hold go first."""
    kept = [old for old in project.numerical if (old.inputs, old.direction) != (new.inputs, new.direction)]
    lost = None
    if len(kept) >= MOST_ANALYSES:
        current = {fingerprint(site, group) for site in project.sites for group in site.groups}
        kept.remove(oldest := min(kept, key=lambda old: old.inputs in current))
        lost = oldest if oldest.inputs in current else None
    return project.model_copy(update={"numerical": (*kept, new)}), lost


def records_for(project: Project, site: Site, group: Group) -> list[SavedAnalysis]:
    """At most one in each direction."""
    inputs = fingerprint(site, group) if project.numerical else ""
    return list({each.direction: each for each in project.numerical if each.inputs == inputs}.values())


def opinion_of(record: SavedAnalysis, site: Site, group: Group) -> SecondOpinion:
    """`record` is one of `records_for` this anchor. Only its last mesh has a picture."""
    stages = [Stage(each.lower_kN, each.upper_kN, blank(each.triangles)) for each in record.bounds]
    stages[-1] = stages[-1]._replace(field=unpacked(record.picture) or stages[-1].field)
    pulled = None
    if curve := record.curve:
        points = np.array(curve.displacements_m), np.array(curve.loads_kN)
        pulled = Pulled(*points, unpacked(curve.picture) or blank(), 1.0, curve.capacity_kN, curve.remark)
    request = Request(site, group, Direction(record.direction), record.davis, record.softening)
    return SecondOpinion(request, tuple(stages), pulled, finished=True)


def opinions_for(
    project: Project, site: Site, group: Group, others: Sequence[SecondOpinion] = ()
) -> list[SecondOpinion]:
    """Those saved for this anchor, and any of `others` that hold in a direction that has none."""
    inputs = fingerprint(site, group) if others else ""
    found = [each for each in others if each.inputs == inputs]
    found += [opinion_of(record, site, group) for record in records_for(project, site, group)]
    return list({each.request.direction: each for each in found}.values())


def with_bounds(
    project: Project, request: Request, stages: Sequence[Stage]
) -> tuple[Project, SavedAnalysis | None]:
    """As `with_record`, for bounds alone. A curve that is saved for the same inputs stays."""
    opinion = SecondOpinion(request, tuple(stages), finished=True)
    for old in opinions_for(project, request.site, request.group):
        if old.request.direction is request.direction:
            request = request._replace(softening=old.request.softening)
            opinion = replace(opinion, request=request, pulled=old.pulled)
    return with_record(project, record_of(opinion))


def analyse_with_saved(project: Project, site: int, group: int) -> Result:
    """As in the window and on the sheet: a design value above a saved upper bound is a warning."""
    result = analyse(project, site, group)
    opinions = opinions_for(project, result.site, result.group)
    return warned(result, opinions, ("sites", site, "groups", group)) if opinions else result
