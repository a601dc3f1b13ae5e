import pytest

from tests.helpers import OWN_PLAN


@pytest.fixture
def doubtful(tmp_path):
    """A carrier on channel 1, and a column of counts under a name that says nothing."""
    rows = (f"{mhz}000,{-60 if mhz == 5945 else -100},{20 + mhz % 7}\n" for mhz in range(5925, 6000))
    (tmp_path / "scan.csv").write_text("A,B,C\n" + "".join(rows))
    return tmp_path / "scan.csv"


def test_a_doubt_is_refused_until_options_answer_it(run, doubtful):
    status, _, said = run("scan", doubtful)
    assert status == 2 and 'column 3 "C" lies 121 dB above column 2 "B"' in said and "--level-column" in said
    status, _, said = run("scan", doubtful, "--level-column", "B")
    assert status == 2 and "could be kHz or Hz; say which with --unit" in said
    status, rows, said = run("scan", doubtful, "--level-column", "B", "--unit", "kHz", "--arrangement", "F.383/29.65")
    assert status == 0 and [row["state"] for row in rows[:2]] == ["occupied", "clear"]
    assert 'columns not used: column 3 "C"' in said and "used: 2-76" in said


def test_other_commands_take_the_options_and_give_the_account(run, doubtful):
    status, _, said = run("check", doubtful, "--level-column", "2", "--unit", "kHz")
    assert status == 0 and 'level from column 2 "B"' in said
    assert 'there is no column of numbers "D"' in run("check", doubtful, "--level-column", "D")[2]


def test_a_plan_in_a_guessed_encoding_gets_a_remark(run, tmp_path):
    (tmp_path / "own.yaml").write_text(OWN_PLAN + "# Peñón\n", encoding="cp1252")
    status, _, said = run("plans", "--plan", tmp_path / "own.yaml")
    assert status == 0 and "own.yaml: read as cp1252" in said
