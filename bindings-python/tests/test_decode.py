import copy
import io
import pickle
import sys
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal

import pytest
import tomli

import tomlrs
from support import exact, run_python

TEXT = 'name = "café"\n'


def test_load_takes_binary_files_text_files_and_paths(tmp_path):
    file = tmp_path / "a.toml"
    file.write_bytes(TEXT.encode())
    for source in (io.BytesIO(TEXT.encode()), io.StringIO(TEXT), file, str(file)):
        assert tomlrs.load(source) == {"name": "café"}
    with pytest.raises(FileNotFoundError):
        tomlrs.load(tmp_path / "absent.toml")
    with pytest.raises(TypeError, match="a file or a path"):
        tomlrs.load(3)


@pytest.mark.parametrize("wrap", [bytes, bytearray, memoryview])
def test_loads_takes_bytes(wrap):
    assert tomlrs.loads(wrap(TEXT.encode())) == {"name": "café"}


def test_wrong_arguments_are_named():
    with pytest.raises(TypeError, match=r"load\(\) reads a file"):
        tomlrs.loads(io.StringIO(""))
    with pytest.raises(TypeError, match="'verison'"):
        tomlrs.loads("", verison="1.0")
    with pytest.raises(TypeError, match="max_depth must be an int"):
        tomlrs.loads("", max_depth="3")
    for options in ({"version": "2"}, {"max_depth": -1}):
        with pytest.raises(tomlrs.TOMLError) as raised:
            tomlrs.loads("", **options)
        assert raised.value.kind == "invalid-option"


def test_keys_keep_the_order_of_the_file():
    assert list(tomlrs.loads("z = 1\n[m]\n[a]\n[m.x]")) == ["z", "m", "a"]


def test_similar_strings_stay_apart():
    words = [f"{'same-end' * 2}{n:04}{'same-end'}" for n in range(3000)] + ["", "a", "é", "aé"]
    data = {word: word for word in words}
    assert tomlrs.loads("".join(f'"{word}" = "{word}"\n' for word in words)) == data


def test_dates_and_times():
    text = "v = [2024-02-29, 07:30:01.9999999, 2024-02-29T07:30:00, 2024-02-29T07:30:00-05:30]"
    zone = timezone(-timedelta(hours=5, minutes=30))
    moment = datetime(2024, 2, 29, 7, 30)
    expected = [date(2024, 2, 29), time(7, 30, 1, 999999), moment, moment.replace(tzinfo=zone)]
    assert exact(tomlrs.loads(text)["v"]) == exact(expected)
    assert tomlrs.loads("v = 2024-02-29T07:30:00Z")["v"].tzinfo is timezone.utc


@pytest.mark.parametrize("value", ["23:59:60", "0000-01-01", "2016-12-31T23:59:60Z"])
def test_what_datetime_cannot_hold_is_an_error_with_its_place(value):
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.loads(f"# é\nv = [{value}]")
    error = raised.value
    assert (error.kind, error.lineno, error.colno, error.path) == ("out-of-range", 2, 6, ("v", 0))


def test_parse_float_gets_the_text():
    assert tomlrs.loads("v = [1_0.10, -inf, 1]", parse_float=str) == {"v": ["1_0.10", "-inf", 1]}
    assert str(tomlrs.loads("v = 0.10", parse_float=Decimal)["v"]) == "0.10"
    with pytest.raises(ValueError, match="must not return dicts or lists"):
        tomlrs.loads("v = 0.1", parse_float=lambda text: [])
    with pytest.raises(ZeroDivisionError):
        tomlrs.loads("v = 0.1", parse_float=lambda text: 1 / 0)


def test_errors_have_the_fields_of_tomllib():
    text = "a = '🍵'\nb = 007\n"
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.loads(text)
    error = raised.value
    assert isinstance(error, ValueError)
    assert (error.doc, error.pos, error.lineno, error.colno) == (text, text.index("007"), 2, 5)
    assert str(error).startswith(error.msg)
    for clone in (pickle.loads(pickle.dumps(error)), copy.deepcopy(error)):
        assert (type(clone), str(clone), vars(clone)) == (type(error), str(error), vars(error))


def test_an_error_can_be_made_as_in_tomllib():
    error = pickle.loads(pickle.dumps(tomlrs.TOMLDecodeError("no", "a\nbc", 3)))
    assert (str(error), error.msg, error.pos) == ("no (at line 2, column 2)", "no", 3)


def test_a_lone_surrogate_is_an_error_with_its_place():
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.loads("a = 1\nb = 'é\ud800'")
    error = raised.value
    assert (error.kind, error.lineno, error.colno, error.pos) == ("encoding", 2, 7, 12)


def test_the_spans_of_several_errors_count_characters():
    text = "a = 'é'\nb = 🍵\na = 2\nc = 0x_1\n"
    errors = tomlrs.check(text)
    assert [text[error.pos] for error in errors[:2]] == ["🍵", "a"] and len(errors) == 3
    assert errors[1].first_definition.start == 0
    assert errors[2].pos == text.index("c =") + errors[2].column - 1
    assert all(error.doc is errors[0].doc for error in errors)


def test_check_reports_what_only_python_refuses_and_raises_what_is_no_mistake_of_the_text():
    assert [error.kind for error in tomlrs.check("a = 23:59:60")] == ["out-of-range"]
    with pytest.raises(tomlrs.TOMLError, match="version"):
        tomlrs.check("a =", version="2")
    with pytest.raises(TypeError):
        tomlrs.check(None)


def test_one_value():
    assert tomlrs.decode_value(" [1, { a = 'b' }] # c\n") == [1, {"a": "b"}]
    assert tomlrs.decode_value(b"0.10", parse_float=str) == "0.10"
    assert tomlrs.decode_value("null", allow_null=True) is None
    for text, column in (("1 2", 3), ("[1,, 2]", 4), ("", 1)):
        with pytest.raises(tomlrs.TOMLDecodeError) as raised:
            tomlrs.decode_value(text)
        assert (raised.value.colno, raised.value.doc) == (column, text)


@pytest.mark.parametrize("size", [6, 11, 40, 1000])
def test_a_table_takes_no_more_room_than_in_tomli(size):
    text = "".join(f"key{n} = {n}\n" for n in range(size))
    assert sys.getsizeof(tomlrs.loads(text)) <= sys.getsizeof(tomli.loads(text))


def test_keys_that_differ_only_in_the_middle_stay_apart():
    for width in (8, 20, 40):
        keys = [f"{'k' * width}{middle}{'k' * width}" for middle in "abéè"]
        for key in keys * 2:
            assert tomlrs.loads(f"'{key}' = '{key}'") == {key: key}


def test_a_hook_may_decode():
    decoded = tomlrs.loads("key = 1.5", parse_float=lambda text: (tomlrs.loads(f"key = {text}"),))
    assert decoded == {"key": ({"key": 1.5},)}


def test_no_value_outlives_its_data():
    decoded = tomlrs.loads("password = 'open sesame'")["password"]
    made_here = " ".join(["open", "sesame"])
    assert sys.getrefcount(decoded) == sys.getrefcount(made_here)


def test_importing_loads_nothing_heavy():
    program = """
        import sys
        before = set(sys.modules)
        import tomlrs
        tomlrs.dumps(tomlrs.loads("a = [1, 'b', {c = 1.5}]"))
        print(*(name for name in set(sys.modules) - before if not name.startswith("tomlrs")))
    """
    assert set(run_python(program, "-I").split()) <= {"__future__"}
