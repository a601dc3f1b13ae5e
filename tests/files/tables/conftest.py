import pytest

from fwsgui.files.opening import ReadOptions
from fwsgui.files.tables.choices import TableChoices
from fwsgui.rules.checked_files import open_whole
from tests.helpers import exported


@pytest.fixture
def opened(tmp_path):
    """Reads text or bytes as a command would."""

    def opened(data, **choices):
        path = tmp_path / "table.dat"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return open_whole(path, (), ReadOptions(table=TableChoices(**choices)))

    return opened


@pytest.fixture
def cells(opened):
    """The named columns of each assignment, joined by spaces. A blank is _."""

    def cells(data, columns, **choices):
        rows = exported(opened(data, **choices).checker)
        return [" ".join(row[column] or "_" for column in columns.split()) for row in rows]

    return cells
