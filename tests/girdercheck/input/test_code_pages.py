"""Text files in any encoding. A wrong guess may spoil a name, and never a number."""

from contextlib import suppress
from itertools import product

import pytest
from chardet import EncodingEra
from chardet.registry import REGISTRY

from girdermodel.errors import InputError
from tests.support import BOX, girdercheck, save
from tests.tables import forces


@pytest.mark.parametrize(
    ("name", "code_page"),
    [
        ("Кран северный", "cp1251"),
        ("Балка", "cp1251"),
        ("北侧起重机", "gbk"),
        ("一號車間主樑", "big5"),
        ("天井クレーン", "cp932"),
        ("주 거더", "cp949"),
        ("Jeřáb příčný nosník", "cp1250"),
        ("Größe Ø 20", "cp1252"),
        ("Åsa", "cp1252"),
        ("Viga nº 3 año", "cp1252"),
        ("“Évry” – côté", "cp1252"),
    ],
)
def test_code_pages_are_detected(text, name, code_page):
    assert forces(text(f"name,force\r\n{name},5\r\n".encode(code_page))) == {name: 5}


def test_a_guessed_code_page_is_named(text, caplog):
    assert forces(text("name,force\nSüd,16\xa0000\n".encode("cp1252"))) == {"Süd": 16000}
    assert "t.csv: is not UTF-8, so it is read as Windows-125" in caplog.text


@pytest.mark.parametrize("saved_as", ["utf-8", "utf-16"])
def test_an_encoding_leaves_unicode_as_it_is(text, caplog, saved_as):
    assert forces(text("name,force\nSüd,1\n".encode(saved_as), encoding="cp1251")) == {"Süd": 1}
    assert not caplog.text


def test_a_file_that_is_not_text_is_refused(text):
    with pytest.raises(InputError, match="is not a text file"):
        text(bytes(range(256)))


@pytest.mark.parametrize(
    ("content", "saved_as"),
    [
        ("name,force\nb,80\xa0000\n", ["cp1252"]),
        ("name,force\nb,80000000000 µN\n", ["cp1252"]),
        ("name,force,limits.stress\nb,80 kN,160 N/mm²\n", ["cp1252"]),
        ("name,force\nb,80 кН\n", ["cp1251", "koi8_r", "cp866"]),
        ("name,force\nb,80 Кн\n", ["cp1251", "koi8_r", "cp866"]),
        ("name,force [кН]\nb,80\n", ["cp1251", "koi8_r", "cp866"]),
        ("name,force\nЕд.,кН\nb,80\n", ["cp1251", "koi8_r", "cp866"]),
        (",кН\nname,force\nb,80\n", ["cp1251", "koi8_r", "cp866"]),
        ("name,force\n,N\na,80000\n,кН\nb,80\n", ["cp1251", "koi8_r", "cp866"]),
    ],
)
def test_a_wrong_code_page_gives_the_right_number_or_a_refusal(text, content, saved_as):
    pages = [name for name, page in REGISTRY.items() if page.era & EncodingEra.MODERN_WEB and "utf" not in name]
    read = set()
    for own_page, page in product(saved_as, [None, *pages]):
        with suppress(InputError):
            case = text(content.encode(own_page), encoding=page)[-1].case
            read |= {(round(case.loads[0].patch.force), case.limits.stress or 160)} if case else set()
    assert read == {(80000, 160)}


def test_a_row_of_units_in_another_script_never_leaves_bare_numbers(text):
    assert "unknown unit '千牛'" in str(text("name,force\n单位,千牛\na,80\n")[-1].faults[0])


@pytest.mark.slow
def test_the_command_takes_an_encoding_and_says_what_it_read(tmp_path):
    (tmp_path / "t.csv").write_bytes("name,webs\nNosač,8\nTotal,8\n".encode("cp1250"))
    arguments = "run", "t.csv", "--base", save(tmp_path / "base.yaml", BOX), "--models", "analytic", "--encoding"
    done = girdercheck(*arguments, "cp1250", cwd=tmp_path)
    said = "t.csv: 1 row read; skipped row 3 (total)."
    assert (done.returncode, said in done.stdout) == (0, True)
    assert (tmp_path / "results" / "Nosač" / "report.html").exists()
    assert said in (tmp_path / "results" / "index.html").read_text(encoding="utf-8")
    for wrong, message in (("klingon", "no text encoding"), ("ascii", "t.csv:2: is not valid ascii")):
        done = girdercheck(*arguments, wrong, cwd=tmp_path)
        assert (done.returncode, message in done.stderr) == (2, True)
