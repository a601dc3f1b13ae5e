"""The made-up network that the first start shows."""

from collections.abc import Sequence

from fwsgui.bands.plan_file import Plan
from fwsgui.files.equipment_file import read_equipment
from fwsgui.files.link_table.link_import import import_links
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.folders import bundled
from fwsgui.language import tr
from fwsgui.network.operations import block_of
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Project

EXAMPLE_NAME = tr("Example network (made up)")


def example_project(library: Sequence[Plan]) -> Project:
    project = Project()
    catalogue = catalogue_for(project, library)
    for radio in read_equipment(bundled("resources", "examples", "equipment.yaml")):
        project.put(radio)
    links, holdings = (
        text_sheet(bundled("resources", "examples", name).read_text("utf-8"), ",")
        for name in ("links.csv", "blocks.csv")
    )
    import_links(project, catalogue, read_rows(links.rows(), guess_mapping(links)))
    for _, (operator, scheme, first, last) in holdings.head()[1:]:
        blocks = catalogue.get(scheme)
        project.put(block_of(operator, blocks.channel(first), blocks.channel(last), paired=True))
    return project
