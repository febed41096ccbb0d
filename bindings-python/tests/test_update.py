"""`update` as a three-way merge, with and without a type."""

import os
from collections import deque
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from enum import Enum
from ipaddress import IPv4Address
from pathlib import Path, PurePosixPath
from typing import Annotated, Literal
from uuid import UUID

import pydantic
import pytest
from pydantic import AliasChoices, AliasPath, BaseModel, Field
from typing_extensions import TypedDict

import tomlrs
from support import ROOT

TEXT = "# mine\nheat = 80  # degrees\ncups = 0x4\n\n[tool.x]\ny = 1\n"


def test_a_base_leaves_what_others_changed_or_added():
    base, value = {"heat": 80, "cups": 2, "lid": True}, {"heat": 95, "cups": 2, "lid": True}
    assert tomlrs.update(TEXT, value, base=base) == TEXT.replace("80", "95")
    assert tomlrs.update(TEXT, {}, base={"cups": 4}) == TEXT.replace("cups = 0x4\n", "")
    assert tomlrs.update(TEXT, {}, base={}) == TEXT


def test_at_confines_an_update_and_makes_its_table():
    assert tomlrs.update(TEXT, {"y": 2}, at="tool.x") == TEXT.replace("y = 1", "y = 2")
    assert tomlrs.update(TEXT, {"z": 1}, at=["tool", "a.b"]) == TEXT + '\n[tool."a.b"]\nz = 1\n'


def test_update_to_is_update_on_any_table():
    doc, value = tomlrs.parse_document(TEXT), {"y": tomlrs.styled(1, base=2, comment="new")}
    doc["tool"].update_to(value, at="x")
    doc["tool"]["x"].update_to(value)
    doc.update_to({"heat": tomlrs.styled(80, base=16)}, base={"heat": 0})
    assert str(doc) == TEXT


def test_every_digit_of_a_decimal_counts():
    text = "stake = 3.000000000000000001  # in whole coins\n"
    data = tomlrs.loads(text, parse_float=Decimal)
    assert tomlrs.update(text, data) == text
    data["stake"] += Decimal("4e-18")
    doc = tomlrs.parse_document(text)
    doc["stake"] = data["stake"]
    assert str(doc) == tomlrs.update(text, data) == text.replace("01 ", "05 ")


def test_a_decimal_beyond_floats_is_refused():
    for write in (tomlrs.dumps, lambda value: tomlrs.update("a = inf", value)):
        with pytest.raises(tomlrs.TOMLEncodeError) as raised:
            write({"a": Decimal("-1e400")})
        assert (raised.value.kind, raised.value.path) == ("out-of-range", ("a",))


@pydantic.dataclasses.dataclass
class Limits:
    max_size: int = Field(alias="max-size")


class Site(BaseModel):
    root: PurePosixPath
    ports: set[int]
    limits: list[Limits]


@dataclass
class PlainSite:
    root: PurePosixPath
    ports: frozenset[int]
    limits: list[Limits]


@pytest.mark.parametrize("schema", [Site, PlainSite])
def test_what_a_type_gave_goes_back_without_naming_the_type(schema):
    text = "root = 'www'\nports = [443, 80]\nlimits = [{ max-size = 3 }] # why\n"
    assert tomlrs.update(text, tomlrs.decode(text, type=schema)) == text


def test_default_still_comes_first_and_no_secret_is_written_unasked():
    class Login(BaseModel):
        home: PurePosixPath
        password: pydantic.SecretStr | None = None

    written = tomlrs.dumps(Login(home="a"), default=lambda _: "hooked", skip_nulls=True)
    assert written == 'home = "hooked"\n'
    with pytest.raises(tomlrs.TOMLEncodeError, match="SecretStr"):
        tomlrs.dumps(Login(home="a", password="hunter2"))


class Level(Enum):
    LOW = "low"
    HIGH = "high"


class Job(BaseModel):
    name: str
    retries: int = 3


class Cat(BaseModel):
    kind: Literal["cat"] = "cat"
    lives: int = 9


class Dog(BaseModel):
    kind: Literal["dog"] = "dog"


class Sizes(TypedDict):
    small: Annotated[int, Field(alias="s")]


class Config(BaseModel, populate_by_name=True):
    port: int = Field(80, gt=0, description="Where to listen.")
    line_width: int = Field(88, alias="line-width")
    litres: float = Field(1.0, validation_alias=AliasChoices("volume", "l"))
    shown_as: str = Field("", serialization_alias="shownAs")
    deep: int = Field(0, validation_alias=AliasPath("a", "b"))
    note: str | None = None
    root: PurePosixPath = PurePosixPath(".")
    tags: set[str] = set()
    queue: deque[date] = deque()
    wait: timedelta = timedelta()
    host: IPv4Address | None = None
    id: UUID | None = None
    level: Level = Level.LOW
    price: Decimal = Decimal(0)
    password: pydantic.SecretStr | None = None
    rooms: dict[int, str] = {}
    jobs: list[Job] = []
    pet: Annotated[Cat | Dog, Field(discriminator="kind")] | None = None
    sizes: Sizes | None = None

    @pydantic.computed_field
    @property
    def url(self) -> str:
        return f":{self.port}"


JOBS = "\n[[jobs]]\n# first\nname = 'a'\npin = 1\n\n[[jobs]]\nname = 'b'\npin = 2 # second\n"


@pytest.mark.parametrize(
    ("before", "changes", "after"),
    [
        ("port = '81' # text\n", {"port": 82}, "port = '82' # text\n"),
        ("", {"port": 82}, "port = 82\n"),
        ("port = 81\n", {"port": 80}, "port = 80\n"),
        ("line-width = 1\n", {"line_width": 2}, "line-width = 2\n"),
        ("line_width = 1\n", {"line_width": 2}, "line_width = 2\n"),
        ("l = 2\n", {"litres": 2.5}, "l = 2.5\n"),
        ("", {"litres": 2.5}, "volume = 2.5\n"),
        ("", {"shown_as": "x"}, 'shown_as = "x"\n'),
        ("a = { b = 1, c = 2 }\n", {"deep": 3}, "a = { b = 3, c = 2 }\n"),
        ("note = 'x'\n", {"note": None}, ""),
        ("root = 'a//b/'\n", {"root": PurePosixPath("c")}, "root = 'c'\n"),
        ("tags = ['z', 'a', 'm']\n", {"tags": {"z", "m"}}, "tags = ['z', 'm']\n"),
        ("", {"queue": deque([date(2024, 1, 2)])}, "queue = [2024-01-02]\n"),
        ("wait = 30\n", {"wait": timedelta(minutes=1)}, 'wait = "PT1M"\n'),
        ("host = '10.0.0.1'\n", {"host": IPv4Address("10.0.0.2")}, "host = '10.0.0.2'\n"),
        (f"id = '{'A' * 32}'\n", {"id": None}, ""),
        ("level = 'low'\n", {"level": Level.HIGH}, "level = 'high'\n"),
        ("price = 1.10\n", {"price": Decimal("1.20")}, "price = 1.20\n"),
        ("price = '1.10'\n", {"price": Decimal("1.20")}, "price = '1.20'\n"),
        ("price = 1.5\n", {"price": Decimal(f"0.{'1' * 20}")}, f'price = "0.{"1" * 20}"\n'),
        ("password = 'a'\n", {"password": pydantic.SecretStr("b")}, "password = 'b'\n"),
        ("rooms.007 = 'a'\n", {"rooms": {7: "b"}}, "rooms.007 = 'b'\n"),
        ("sizes = { s = 1, x = 0 }\n", {"sizes": {"small": 2}}, "sizes = { s = 2, x = 0 }\n"),
        ("pet = { kind = 'cat', lives = 1 }\n", {"pet": Dog()}, "pet = { kind = 'dog' }\n"),
        (
            JOBS,
            {"jobs": [Job(name="b", retries=0), Job(name="c")]},
            "\n[[jobs]]\nname = 'b'\nretries = 0\npin = 2 # second\n\n[[jobs]]\nname = 'c'\n",
        ),
    ],
)
def test_a_typed_save_writes_the_change_and_nothing_else(before, changes, after):
    unknown = "unknown = true # stays\n"
    config = tomlrs.decode(unknown + before, type=Config)
    assert tomlrs.update(unknown + before, config, type=Config) == unknown + before
    config = config.model_copy(update=changes)
    saved = tomlrs.update(unknown + before, config, type=Config)
    assert saved == unknown + after
    assert tomlrs.decode(saved, type=Config).model_dump() == config.model_dump()


@dataclass
class Oven:
    heat: Annotated[int, Field(description="In degrees.")] = 180
    fan: bool = False
    racks: list[int] = field(default_factory=list)


def test_add_missing_keys_writes_defaults_and_descriptions():
    assert tomlrs.update("fan = true\n", Oven(fan=True), type=Oven) == "fan = true\n"
    saved = tomlrs.update("fan = true\n", Oven(fan=True), type=Oven, add_missing_keys=True)
    assert sorted(saved.splitlines()) == ["# In degrees.", "fan = true", "heat = 180", "racks = []"]
    assert tomlrs.parse_document(saved).comment_above("heat") == "In degrees."


def test_a_typed_save_at_a_table_that_is_absent_or_does_not_fit():
    assert tomlrs.update("a = 1\n", Oven(1), type=Oven, at="oven") == "a = 1\n\n[oven]\nheat = 1\n"
    assert tomlrs.update("heat = 'x' # c\nb = 1\n", Oven(1), type=Oven) == "heat = 1 # c\nb = 1\n"


def test_a_typed_save_with_a_base_keeps_the_changes_of_others():
    meanwhile = "heat = 200\nfan = false\nlamp = 1\n"
    saved = tomlrs.update(meanwhile, Oven(fan=True), type=Oven, base=Oven())
    assert saved == meanwhile.replace("false", "true")


def test_a_typed_save_reads_floats_as_the_program_does():
    text, options = "price = 1.5\n", {"type": Config, "parse_float": Decimal}
    digits = "0." + "1" * 20
    assert tomlrs.update(text, Config(price=Decimal(digits)), **options) == f"price = {digits}\n"


def test_a_typed_save_in_a_live_table():
    doc = tomlrs.parse_document("[house.oven]\nheat = 1\nlamp = 1\n")
    house, oven = doc["house"], doc["house"]["oven"]
    oven.update_to(Oven(2), type=Oven)
    house.update_to(Oven(oven["heat"] + 1), type=Oven, at="oven")
    assert oven == {"heat": 3, "lamp": 1}


def test_a_value_that_its_type_refuses_is_not_saved():
    doc = tomlrs.parse_document("port = 1\nother = 2\n")
    with pytest.raises(tomlrs.TOMLEncodeError, match="greater than 0") as raised:
        doc.update_to(Config().model_copy(update={"port": -1}), type=Config)
    assert (raised.value.kind, raised.value.path) == ("invalid-value", ("port",))
    assert str(doc) == "port = 1\nother = 2\n"


def test_a_field_that_nothing_can_write_gives_its_path():
    value = {"a": [object()]}
    with pytest.raises(tomlrs.TOMLEncodeError) as raised:
        tomlrs.update("", value, type=dict[str, list])
    assert (raised.value.kind, raised.value.path) == ("unsupported-value", ("a", 0))
    assert tomlrs.update("", value, type=dict[str, list], default=lambda _: 1) == "a = [1]\n"


class Package(BaseModel):
    name: str | None = None
    requires_python: str | None = Field(None, alias="requires-python")
    keywords: set[str] | dict[str, bool] = set()
    publish: bool | list[str] | dict[str, bool] = True


class Dependency(BaseModel):
    version: str | None = None
    optional: bool = False


class Library(BaseModel):
    module: str | None = None


class Manifest(BaseModel):
    """A small part of a Cargo manifest, a pyproject file or a Gradle catalog."""

    package: Package | list[Package] | None = None
    project: Package | None = None
    dependencies: dict[str, str | Dependency] = {}
    versions: dict[str, str | dict] = {}
    libraries: dict[str, str | Library] = {}


def change_one_string(manifest):
    """False if the manifest has none of those that are tried."""
    packages = manifest.package if isinstance(manifest.package, list) else [manifest.package]
    for package in (*packages[len(packages) // 2 :], manifest.project):
        if package and package.name:
            package.name += "-2"
            return True
    for key, version in manifest.versions.items():
        if isinstance(version, str):
            manifest.versions[key] += "-2"
            return True
    return False


CATALOG = """\
[versions]
kiln = "1.2" # pinned
glaze = { strictly = "3" }

[libraries]
kiln = { module = "pots:kiln", version.ref = "kiln" }
"""
OWN_FILES = ["Cargo.lock", "core/Cargo.toml", "bindings-python/pyproject.toml"]
SAMPLES = {"catalog": CATALOG, **{name: (ROOT / name).read_bytes().decode() for name in OWN_FILES}}
CORPUS = Path(os.environ["TOMLRS_CORPUS"]).glob("*.toml") if "TOMLRS_CORPUS" in os.environ else []
TEXTS = {**SAMPLES, **{file.name: file.read_bytes().decode() for file in sorted(CORPUS)}}


@pytest.mark.parametrize("name", TEXTS)
def test_a_small_type_changes_one_line_of_a_real_file(name):
    text = TEXTS[name]
    try:
        manifest = tomlrs.decode(text, type=Manifest)
    except tomlrs.TOMLDecodeError:
        assert name not in SAMPLES
        pytest.skip("a file of another sort")
    assert tomlrs.update(text, manifest, type=Manifest) == text
    is_changed = change_one_string(manifest)
    assert is_changed or name not in SAMPLES
    saved = tomlrs.update(text, manifest, type=Manifest)
    lines = zip(text.split("\n"), saved.split("\n"), strict=True)
    assert sum(old != new for old, new in lines) == is_changed
    assert tomlrs.decode(saved, type=Manifest) == manifest
