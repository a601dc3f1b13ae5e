"""Save the user's own antennas and radios as an equipment file, and load one into the project."""

from fwsgui.files.equipment_file import read_equipment, write_equipment
from fwsgui.language import counted, tr
from fwsgui.network.library import merge_entries
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench

_MOST_CLASHES_TOLD = 3


def load_equipment(bench: Workbench, choosers: Choosers) -> str:
    """Return what to tell the user, or nothing if they cancel. Raises InputError for a bad file."""
    path = choosers.open(tr("Load an equipment file"), tr("Equipment files (*.yaml *.yml)"))
    if path is None:
        return ""
    entries = read_equipment(path)
    with bench.project.drafting(tr("Load {name}", name=path.name)) as edit:
        merge = merge_entries(bench.project, entries)
    bench.commit(edit)
    clashes = merge.clashes()
    sentences = [merge.summary(), *clashes[:_MOST_CLASHES_TOLD]]
    if len(clashes) > _MOST_CLASHES_TOLD:
        sentences.append(tr("Also renamed: {count:,}.", count=len(clashes) - _MOST_CLASHES_TOLD))
    return " ".join(sentences)


def save_equipment(bench: Workbench, choosers: Choosers) -> str:
    """Return what to tell the user, or nothing if they cancel. Raises InputError if the file cannot be written."""
    name = tr("{name} equipment", name=bench.name)
    path = choosers.save(tr("Save your equipment"), name, {".yaml": tr("Equipment file")})
    if path is None:
        return ""
    antennas = list(bench.project.patterns.values())
    radios = list(bench.project.radios.values())
    write_equipment(path, antennas, radios)
    return tr(
        "Saved {antennas} and {radios} in {name}.",
        antennas=counted(len(antennas), "antenna"),
        radios=counted(len(radios), "radio"),
        name=path.name,
    )
