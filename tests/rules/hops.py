"""Made-up links on one hop, and a register under them. At the equator 0.001° is 111 m."""

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.files.link_table.link_import import import_links
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.network.project import Project
from fwsgui.network.records import Layer, new_id
from fwsgui.rules.checker import Checker
from tests.helpers import read, table

PATH = {"site_a": "Alder", "lat_a": 0, "lon_a": 0, "site_b": "Birch", "lat_b": 0.2, "lon_b": 0}
TURNED = {"site_b": "Alder", "lat_b": 0, "lon_b": 0, "site_a": "Birch", "lat_a": 0.2, "lon_a": 0}


def link(name, channel="1", pol="H", path=PATH, **more):
    return {"link": name, "arrangement": "F.383/29.65", "channel": channel, "polarisation": pol, **path, **more}


def with_register(own, licences):
    project, catalogue = read(table(*own))[0] if own else Project(), builtin_catalogue()
    layer = project.put(Layer(new_id(), "Register", "", ""))
    sheet = text_sheet(table(*licences))
    assert not import_links(project, catalogue, read_rows(sheet.rows(), guess_mapping(sheet)), layer.id).refused
    return Checker(project, catalogue)


def found(checker, rule):
    return [one for one in checker.findings() if one.rule == rule]
