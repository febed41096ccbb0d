import pickle
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

import pydantic
import pytest
from typing_extensions import TypedDict

import tomlrs
from support import run_python


@dataclass
class Server:
    host: str
    port: int = 80


@dataclass
class Config:
    since: date
    root: Path
    servers: list[Server] = field(default_factory=list)


class Limits(TypedDict):
    jobs: int


class Tool(pydantic.BaseModel, extra="forbid"):
    line_width: int = pydantic.Field(alias="line-width", gt=0)
    size: int | Limits = 0


def faults(text, **options):
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.decode(text, **options)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, error.path) == (error.errors[0].line, error.errors[0].path)
    assert all(str(each) in str(error) for each in error.errors)
    assert list(map(str, tomlrs.check(text, **options))) == list(map(str, error.errors))
    return [(each.kind, each.path, each.line, each.column) for each in error.errors]


def test_dataclasses_typed_dicts_and_models(tmp_path):
    text = "since = 2024-01-02\nroot = '/srv'\n[[servers]]\nhost = 'a'\n"
    assert tomlrs.decode(text, type=Config) == Config(date(2024, 1, 2), Path("/srv"), [Server("a")])
    assert tomlrs.loads("jobs = 2", type=Limits) == {"jobs": 2}
    assert tomlrs.loads("a = [1]", type=dict[str, tuple[int]]) == {"a": (1,)}
    (tmp_path / "a.toml").write_text("[tool.x]\nline-width = 9")
    assert tomlrs.load(tmp_path / "a.toml", type=Tool, at="tool.x").line_width == 9


def test_each_fault_has_its_place_in_the_order_of_the_file():
    text = (
        "root = 3\nsince = 2024-01-02\n[[servers]]\nhost = 'é'\nport = 'x'\n[[servers]]\nport = 1\n"
    )
    assert faults(text, type=Config) == [
        ("wrong-type", ("root",), 1, 8),
        ("wrong-type", ("servers", 0, "port"), 5, 8),
        ("missing-key", ("servers", 1), 6, 1),
    ]


def test_places_under_at_count_from_the_start_of_the_file():
    assert faults(b"a = 1\n[tool.x]\nline-width = 0\ncolour = 1\n", type=Tool, at="tool.x") == [
        ("invalid-value", ("tool", "x", "line-width"), 3, 14),
        ("unknown-key", ("tool", "x", "colour"), 4, 1),
    ]


def test_the_branches_of_a_union_are_not_taken_for_keys():
    found = faults("line-width = 1\nsize = { int = 1, jobs = 'x' }", type=Tool)
    assert [path for _, path, _, _ in found] == [("size",), ("size", "int"), ("size", "jobs")]


def test_a_flood_of_faults_is_cut_short():
    with pytest.raises(tomlrs.TOMLDecodeError, match=r"and 9900 more$") as raised:
        tomlrs.decode(f"a = {['x'] * 10_000}", type=dict[str, list[int]])
    assert len(raised.value.errors) == 100


def test_a_key_missing_at_the_top():
    assert faults("", type=Limits) == [("missing-key", (), 1, 1)]


def test_an_earlier_call_does_not_change_the_order_of_a_union():
    for union, expected in ((int | float, int), (float | int, float)):
        assert type(tomlrs.decode("a = ['1']", type=dict[str, list[union]])["a"][0]) is expected


def test_one_value_of_a_type():
    assert tomlrs.decode_value("{ host = 'a' }", type=Server) == Server("a")
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.decode_value("[1, 'x']", type=list[int])
    assert (raised.value.path, raised.value.column) == ((1,), 5)


def test_each_fault_names_the_file(tmp_path):
    file = tmp_path / "a.toml"
    file.write_text("host = 1\nport = 'x'\n")
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.load(file, type=Server)
    errors = [raised.value, *raised.value.errors]
    assert [str(error).startswith(f"{file}: Input") for error in errors] == [True] * 3


def test_without_pydantic_the_error_names_the_extra():
    program = """
        import sys, tomlrs
        sys.modules["pydantic"] = None
        try:
            tomlrs.decode("", type=dict)
        except ImportError as error:
            print(error)
    """
    assert "extra `typed`" in run_python(program)
