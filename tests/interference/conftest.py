import pytest

from fwsgui.interference.aggregate import summation


@pytest.fixture(params=["numpy", "compiled"])
def either(request, monkeypatch):
    monkeypatch.setattr(summation, "COMPILED_FROM", 0 if request.param == "compiled" else 10**12)
