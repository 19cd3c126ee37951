import pytest


@pytest.fixture
def benchmark(request, record_property):
    """Asserts one published value, and keeps the row for the table in docs/validation.md."""

    def compare(name, reference, computed, within):
        record_property("benchmark", [request.module.SOURCE, name, float(reference), float(computed), within])
        assert computed == pytest.approx(reference, rel=within), name

    return compare
