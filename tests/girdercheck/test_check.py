import pytest

import girdercheck
from tests.support import box, on_both_webs, save

LOADED = {"loads": on_both_webs(4000, 146, (300, 8), 5e4)}


@pytest.mark.parametrize("cores", [1, 2])
def test_each_design_gets_its_own_verdict_and_no_file_is_written(tmp_path, monkeypatch, cores):
    """F L³/48EI is 5.4 mm."""
    monkeypatch.chdir(tmp_path)
    cases = (box(LOADED, {"limits.deflection": limit}) for limit in (5, 7, 4, 8))
    assert [summary.design for summary in girdercheck.check(cases, cores=cores)] == ["fail", "pass", "fail", "pass"]
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_it_gives_the_summary_of_a_run_by_formulas(tmp_path):
    case = box(LOADED, {"limits.stress": 150})
    whole, (quick,) = girdercheck.run(case, tmp_path, models="analytic").summary, girdercheck.check([case])
    assert girdercheck.check([case], refined=True) == [whole]
    assert quick.model_copy(update={"quantities": whole.quantities}) == whole
    for name, quantity in quick.quantities.items():
        assert (quantity.analytic, quantity.refined) == (whole.quantities[name].analytic, None)


def test_a_sweep_is_refused():
    with pytest.raises(girdercheck.InputError, match="sweep"):
        girdercheck.check([box(), box({"sweep": {"grid": {"girder.length": [6000, 7000]}}})], cores=2)


def test_it_takes_files_and_says_how_to_pass_a_single_case(tmp_path):
    file = save(tmp_path / "a.yaml", box(LOADED, {"limits.deflection": 4}).as_data())
    assert [summary.design for summary in girdercheck.check([file, str(file)], cores=1)] == ["fail", "fail"]
    with pytest.raises(girdercheck.InputError, match=r"check\(\[case\]\)"):
        girdercheck.check(box())
