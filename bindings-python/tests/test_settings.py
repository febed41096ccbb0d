"""An application's settings: all faults at once, unknown keys, and a file that explains itself."""

from __future__ import annotations

import json
import pickle
from dataclasses import dataclass
from typing import Annotated, Literal

import pydantic
import pytest
from pydantic import AliasChoices, AliasPath, BaseModel, Field
from pydantic_settings import BaseSettings
from typing_extensions import TypedDict

import tomlrs
from support import ROOT


def shared(name):
    return (ROOT / "tests/settings" / name).read_bytes().decode()


def listed(text, schema, **options):
    return [
        (each.kind, each.path, each.line) for each in tomlrs.check(text, type=schema, **options)
    ]


def refusal(text, schema, **options):
    with pytest.raises(tomlrs.TOMLDecodeError) as raised:
        tomlrs.decode(text, type=schema, **options)
    return raised.value


@dataclass
class Server:
    host: str
    port: int
    tags: list[str]


class Job(BaseModel):
    name: str
    minutes: int
    retries: int = 0


class Config(BaseModel):
    name: str
    verbose: bool = False
    mode: Literal["fast", "safe"]
    server: Server
    jobs: list[Job]


@pytest.mark.parametrize("unknown_keys", [False, True])
def test_the_shared_file_with_seven_faults(unknown_keys):
    errors = tomlrs.check(shared("faults.toml"), type=Config, unknown_keys=unknown_keys)
    found = [
        {"path": list(each.path), "line": each.line, "column": each.column}
        | ({"unknown_key_hint": each.hint} if each.kind == "unknown-key" else {})
        for each in errors
    ]
    expected = json.loads(shared("faults.json"))
    assert found == [each for each in expected if unknown_keys or "unknown_key_hint" not in each]


class Opaque:
    pass


class Sizes(TypedDict):
    small: Annotated[int, Field(alias="s")]


class Cat(BaseModel):
    kind: Literal["cat"]
    lives: int = 9


class Dog(BaseModel):
    kind: Literal["dog"]
    tricks: int = 0


class Open(BaseModel, extra="allow"):
    known: int = 0


class Spellings(BaseModel, populate_by_name=True, arbitrary_types_allowed=True):
    line_width: int = Field(0, alias="line-width", le=10**50)
    litres: float = Field(0, validation_alias=AliasChoices("volume", "l"))
    deep: int = Field(0, validation_alias=AliasPath("a", "b"))
    first: int = Field(0, validation_alias=AliasPath("row", 0))
    hidden: pydantic.json_schema.SkipJsonSchema[int] = 0
    opaque: Opaque = Opaque()
    sizes: Sizes | None = None
    pets: list[Annotated[Cat | Dog, Field(discriminator="kind")]] = []
    jobs: dict[str, Job] = {}
    open: Open = Open()
    inner: Spellings | None = None


@pytest.mark.parametrize(
    ("text", "unknown"),
    [
        ("line-width = 1\nvolume = 1\nrow = [1]\nhidden = 1\nopen.any = 1", []),
        ("line_width = 1\nl = 1\nsizes.s = 1", []),
        ("a = { b = 1, c = 2 }", [("a", "c")]),
        ("sizes = { s = 1, m = 2 }", [("sizes", "m")]),
        (
            "pets = [{ kind = 'cat', lives = 1 }, { kind = 'dog', lives = 1 }]",
            [("pets", 1, "lives")],
        ),
        ("jobs.any = { name = 'a', minutes = 1, x = 1 }", [("jobs", "any", "x")]),
        ("inner.inner.lines = 1\n[plugin]\na = 1", [("inner", "inner", "lines"), ("plugin",)]),
    ],
)
def test_a_key_is_unknown_unless_the_type_reads_it_by_some_name(text, unknown):
    errors = tomlrs.check(text, type=Spellings, unknown_keys=True)
    assert [(each.kind, each.path) for each in errors] == [("unknown-key", it) for it in unknown]


def test_a_key_that_a_strict_type_refuses_is_listed_once_with_a_hint():
    class Strict(BaseModel, extra="forbid"):
        colour: int = 0

    (error,) = tomlrs.check("[x]\ncolor = 1", type=Strict, at="x", unknown_keys=True)
    assert (error.path, error.line, error.hint) == (("x", "color"), 2, "did you mean `colour`?")


def test_unknown_keys_need_a_type_and_a_valid_text():
    assert listed("x = 1\nname = ", Job, unknown_keys=True) == [("syntax", ("name",), 2)]
    with pytest.raises(TypeError, match="needs a type"):
        tomlrs.check("", unknown_keys=True)


class Pool(BaseModel, validate_default=True):
    size: int = 1
    workers: int = Field(0, ge=1)


def test_a_refused_default_is_named_and_has_no_line():
    error = refusal("[pool]\nsize = 'x'\n", Pool, at="pool")
    assert [(each.path, each.line) for each in error.errors] == [
        (("pool", "size"), 2),
        (("pool", "workers"), None),
    ]
    assert "pool.workers" in str(error.errors[1])
    assert listed("[a]\n", dict[str, Pool | None]) == [("invalid-value", ("a", "workers"), None)]


class Service(BaseSettings, env_prefix="KETTLE_", env_nested_delimiter="__"):
    port: int = 0
    job: Job | None = None

    @classmethod
    def settings_customise_sources(cls, _, init_settings, env_settings, **others):
        return env_settings, init_settings


@pytest.mark.parametrize(
    ("variable", "text", "path"),
    [
        ("KETTLE_PORT", "", ("port",)),
        ("KETTLE_PORT", "port = 80", ("port",)),
        ("KETTLE_JOB__MINUTES", "job.name = 'a'", ("job", "minutes")),
    ],
)
def test_a_value_from_the_environment_is_named_and_has_no_line(variable, text, path, monkeypatch):
    monkeypatch.setenv(variable, "many")
    assert listed(text, Service) == [("wrong-type", path, None)]
    assert listed("job = { name = 'many', minutes = 1, retries = 'many' }", Service)[0][2] == 1


def test_what_a_validator_raises_is_the_cause():
    def refuse(text):
        raise ValueError(text)

    schema = dict[str, Annotated[str, pydantic.AfterValidator(refuse)]]
    error = refusal("[x]\na = 'one'\nb = 2\nc = 'two'", schema, at="x")
    assert [each.__cause__ and each.__cause__.args for each in error.errors] == [
        ("one",),
        None,
        ("two",),
    ]
    assert error.__cause__ is error.errors[0].__cause__
    assert isinstance(refusal("a = 1", schema).__cause__, pydantic.ValidationError)
    assert pickle.loads(pickle.dumps(error)).path == ("x", "a")


@dataclass
class Dangling:
    part: Undefined  # noqa: F821


@pytest.mark.parametrize("schema", [Opaque, dict[str, Opaque], Dangling, 5, "no such ("])
def test_a_type_that_pydantic_cannot_handle(schema):
    for use in (tomlrs.decode, tomlrs.check, lambda text, type: tomlrs.update(text, {}, type=type)):
        with pytest.raises(tomlrs.TOMLError, match="pydantic cannot handle the type") as raised:
            use("", type=schema)
        assert raised.value.kind == "invalid-option" and raised.value.__cause__


@pytest.mark.parametrize("use", ["decode", "load", "check", "update", "update_to", "update_file"])
def test_dataclasses_of_a_function_are_found_there(use, tmp_path):
    @dataclass
    class Inner:
        port: int

    @dataclass
    class Local:
        server: Inner

    file, text, value = tmp_path / "a.toml", "server.port = 80", Local(Inner(80))
    file.write_text(text)
    if use in ("decode", "load"):
        assert getattr(tomlrs, use)(text if use == "decode" else file, type=Local) == value
    elif use == "check":
        assert tomlrs.check(text, type=list[Local] | Local, unknown_keys=True) == []
    elif use == "update":
        assert tomlrs.update(text, value, type=Local) == text
    elif use == "update_file":
        assert not tomlrs.update_file(file, value, type=Local)
    else:
        doc = tomlrs.Document(text)
        doc.update_to(Local(Inner(81)), type=Local)
        assert str(doc) == "server.port = 81"


@dataclass
class Site:
    server: Server


def test_a_variable_of_the_caller_does_not_hide_a_class_of_a_module():
    Server = "server = { host = 'a', port = 1, tags = [] }"
    assert tomlrs.decode(Server, type=Site).server.port == 1


def version(number):
    def model(name, /, **fields):
        kept = {key: field[:2] for key, field in fields.items() if field[2] <= number}
        return pydantic.create_model(name, **kept)

    def setting(schema, default, description, since=1):
        return schema, Field(default, description=description), since

    server = model(
        "Server",
        port=setting(int, 8080, "Above 1023."),
        certificate=setting(str | None, None, "Turns on TLS.", 2),
    )
    log = model(
        "Log",
        level=setting(str, "info", "How much to say."),
        file=setting(str | None, None, "Standard error if absent."),
    )
    return model(
        "Settings",
        name=setting(str, "kettle", "Shown in the title."),
        proxy=setting(str | None, None, "Send requests through this host."),
        retries=setting(int, 3, "How often to try again.", 2),
        server=setting(server, server(), "Where to listen."),
        log=setting(log, log(), "What is recorded.", 3),
    )


@pytest.mark.parametrize(
    ("before", "number", "after"),
    [
        (None, 1, "1-generated.toml"),
        ("2-edited.toml", 2, "3-upgraded.toml"),
        ("3-upgraded.toml", 3, "4-upgraded-again.toml"),
    ],
)
def test_a_file_is_generated_edited_and_upgraded_twice(before, number, after):
    schema, text = version(number), shared(before) if before else ""
    for _ in range(2):
        value = tomlrs.decode(text, type=schema)
        text = tomlrs.update(text, value, type=schema, add_missing_keys=True)
        assert text == shared(after)


def test_a_description_goes_above_the_key_that_is_written():
    @dataclass
    class Pump:
        litres: Annotated[int, Field(validation_alias=AliasChoices("l", "v"), description="A.")] = 1
        deep: Annotated[int, Field(validation_alias=AliasPath("a", "b"), description="B.")] = 2

    saved = tomlrs.update("", Pump(), type=Pump, add_missing_keys=True)
    assert saved == "# A.\nl = 1\n\n[a]\n# B.\nb = 2\n"


def test_a_template_brings_its_comments_and_spelling():
    template = tomlrs.Document("name = 'oven'\n# Of new files.\nmode = 0o600 # octal\n")
    saved = tomlrs.update("name = 'mine'\n", template, base=template, add_missing_keys=True)
    assert saved == str(template).replace("oven", "mine")


@pytest.mark.parametrize("number", [2**63, 2**64 - 1, 2**128 - 1, -(2**63) - 1, -(2**127)])
def test_big_integers_need_their_option(number):
    text, big = f"seed = {number}\n", {"big_integers": True}
    assert tomlrs.loads(text, **big) == {"seed": number}
    assert tomlrs.dumps({"seed": number}, **big) == text
    for typed in ({}, {"type": dict[str, int]}):
        assert tomlrs.update("seed = 1\n", {"seed": number}, **typed, **big) == text
    doc = tomlrs.Document("seed = 1\n", **big)
    doc["seed"] = number
    assert (str(doc), doc.copy()["seed"], doc.node("seed").kind) == (text, number, "integer")
    assert [each.kind for each in tomlrs.check(text)] == ["out-of-range"]
    for write in (tomlrs.dumps, tomlrs.Document().update):
        with pytest.raises(tomlrs.TOMLEncodeError) as raised:
            write({"seed": number})
        assert raised.value.kind == "out-of-range"


@pytest.mark.parametrize("number", [2**128, -(2**127) - 1, 10**5000], ids=["above", "below", "far"])
def test_no_integer_has_more_than_128_bits(number):
    with pytest.raises(tomlrs.TOMLEncodeError) as raised:
        tomlrs.dumps({"a": [number]}, big_integers=True)
    assert (raised.value.kind, raised.value.path) == ("out-of-range", ("a", 0))
