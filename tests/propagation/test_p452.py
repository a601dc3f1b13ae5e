import csv
import io

import pytest

from fwsgui.cli import main
from fwsgui.files.p452_cases import read_cases, read_profile
from fwsgui.propagation.p452.given_profile import losses_over_profile
from tests.helpers import real_file

HEADER = "f (GHz),p (%),htg (m),hrg (m),phit_e,phit_n,phir_e,phir_n,Gt,Gr,pol,dct,dcr,press,temp,DN,N0\n"
CASE = "1,50,500,500,0,50,0,50.027,0,0,1,500,500,1013,15,45,325\n"
FLAT = "d,h,cover,zone\n0,0,0,A2\n1,0,0,A2\n2,0,0,A2\n3,0,0,A2\n"


def run(capsys, profile, cases):
    status = main(["pathloss", str(profile), str(cases)])
    out, err = capsys.readouterr()
    return status, [float(row["loss_db"]) for row in csv.DictReader(io.StringIO(out))], err


def test_itus_validation_examples(capsys):
    count = 0
    for cases in sorted(real_file("propagation/p452-18/results").glob("*.csv")):
        expected = [float(row["Lb"]) for row in csv.DictReader(cases.read_text(encoding="utf-8").splitlines())]
        profile = cases.parent.parent / "profiles" / cases.name.replace("result", "profile")
        assert run(capsys, profile, cases)[1] == pytest.approx(expected, abs=2e-5), cases.name
        count += len(expected)
    assert count == 420


def test_each_mechanism_in_itus_validation_examples():
    count = 0
    for results in sorted(real_file("propagation/p452-18/results").glob("*.csv")):
        profile = read_profile(results.parent.parent / "profiles" / results.name.replace("result", "profile"))
        rows = csv.DictReader(results.read_text(encoding="utf-8").splitlines())
        for case, row in zip(read_cases(results), rows, strict=True):
            losses = losses_over_profile(*profile, case)
            found = {
                name: losses[name] for name in ("line_of_sight_db", "diffraction_db", "troposcatter_db", "ducting_db")
            }
            expected = {
                "line_of_sight_db": float(row["Lb0p"]),
                "diffraction_db": float(row["Lb0p"]) + float(row["Ldp"]),
                "troposcatter_db": float(row["Lbs"]),
                "ducting_db": float(row["Lba"]),
            }
            assert found == pytest.approx(expected, abs=1e-4), results.name
            count += 1
    assert count == 420


@pytest.mark.parametrize(
    ("profile", "case", "said"),
    [
        (FLAT, CASE, ""),
        (FLAT.replace("2,0,0", "1,0,0"), CASE, "p.csv: line 4: the distances must rise"),
        (FLAT, CASE.replace("1,50,", "60,50,", 1), "c.csv: line 2, column f"),
        ("", CASE, "p.csv"),
    ],
)
def test_a_clear_path_is_free_space_and_bad_input_is_refused(capsys, tmp_path, profile, case, said):
    (tmp_path / "p.csv").write_text(profile)
    (tmp_path / "c.csv").write_text(HEADER + case)
    status, found, err = run(capsys, tmp_path / "p.csv", tmp_path / "c.csv")
    # 92.4 + 20 log 3, and 0.005 dB/km of gas.
    assert (status, found, said in err) == ((2, [], True) if said else (0, [pytest.approx(101.96, abs=0.01)], True))
