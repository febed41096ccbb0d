"""A save removes and changes only what the caller did, or it refuses."""

import random
import subprocess
import sys
from typing import Annotated, Literal
from uuid import UUID, uuid4

import pydantic
import pytest
from pydantic import AfterValidator, BaseModel, Field

import tomlrs
from support import posix_only

BASE, MINE, THEIRS = {"heat": 1, "cups": 1}, {"heat": 2, "cups": 2}, "heat = 3\ncups = 1\n"


def saves(text, value, **options):
    """Each way to make one save."""

    def in_document(own, given):
        doc = tomlrs.Document(text, **own)
        try:
            doc.update_to(value, **given)
        except tomlrs.TOMLError:
            assert str(doc) == text
            raise
        return str(doc)

    own = {name: options[name] for name in ("on_conflict", "match_by") if name in options}
    rest = {name: option for name, option in options.items() if name not in own}
    yield lambda: tomlrs.update(text, value, **options)
    yield lambda: in_document({}, options)
    yield lambda: in_document(own, rest)


@pytest.mark.parametrize("schema", [None, dict[str, int]])
def test_on_conflict(schema):
    for choice, heat in (("overwrite", 2), ("keep", 3)):
        for save in saves(THEIRS, MINE, base=BASE, type=schema, on_conflict=choice):
            assert save() == f"heat = {heat}\ncups = 2\n"
    for choice, kind, path in (("fail", "conflict", ("heat",)), ("ask", "invalid-option", ())):
        for save in saves(THEIRS, MINE, base=BASE, type=schema, on_conflict=choice):
            with pytest.raises(tomlrs.TOMLError) as raised:
                save()
            assert (raised.value.kind, raised.value.path) == (kind, path)
    with pytest.raises(tomlrs.TOMLError) as raised:
        tomlrs.update("heat = 3\ncups = 3\n", MINE, base=BASE, type=schema, on_conflict="fail")
    assert raised.value.paths == (("heat",), ("cups",))


@pytest.mark.parametrize("schema", [None, dict[str, int]])
def test_the_options_of_one_save_do_not_stay(schema):
    doc = tomlrs.Document(THEIRS)
    doc.update_to(MINE, base=BASE, type=schema, on_conflict="keep")
    doc.update_to(MINE, base=BASE, type=schema)
    assert doc == MINE


def test_match_by_alone_tells_which_row_is_which():
    text = "[[n]]\nname = 'a'\nid = 1 # one\n\n[[n]]\nname = 'b'\nid = 2 # two\n"
    value = {"n": [{"name": "b", "id": 1}, {"name": "a", "id": 2}]}
    for save in saves(text, value, match_by=("absent", "id")):
        assert save() == text.translate(str.maketrans("ab", "ba")).replace("nbme", "name")
    with pytest.raises(TypeError, match="match_by"):
        tomlrs.update(text, value, match_by="id")


KEYS = [f"k{number}" for number in range(10)]
TABLES = ["", "[sub]", *(f"[[rows]]\nname = 'r{number}'" for number in range(3))]
FLAVOURS = {
    "lax": ({}, int),
    "strict": ({"extra": "forbid", "strict": True}, int),
    "aliased": ({"alias_generator": lambda name: name.removesuffix("_")}, int),
    "converting": ({}, Annotated[int, AfterValidator(lambda number: number * 1000)]),
}


def config_type(flavour):
    config, scalar = FLAVOURS[flavour]
    suffix = "_" * (flavour == "aliased")

    def model(name, /, **more):
        fields = {key + suffix: (scalar, ...) for key in KEYS}
        return pydantic.create_model(name, __config__=config, **fields, **more)

    rows = list[model("Row", name=(str, ...))]
    return model("Config", title=(str, "old"), sub=(model("Sub"), ...), rows=(rows, ...))


def sections_with_strangers(chance):
    """The lines of each table, which has unknown keys and sub-tables."""
    sections = []
    for number, header in enumerate(TABLES):
        lines = [f"{key} = {number * 10 + at}" for at, key in enumerate(KEYS)]
        for each in range(chance.randrange(3)):
            stranger = f"# about x{number}{each}\nx{number}{each} = [{each}] # stays"
            lines.insert(chance.randrange(len(lines) + 1), stranger)
        if chance.random() < 0.5:
            parent = ["", "sub.", "rows."][min(number, 2)]
            lines.append(f"\n# about plugin {number}\n[{parent}plugin]\nlevel = {number}")
        sections.append([header, *lines])
    return sections


@pytest.mark.parametrize("flavour", FLAVOURS)
@pytest.mark.parametrize("has_base", [False, True])
def test_unknown_keys_outlast_any_number_of_broken_values(flavour, has_base):
    chance, schema = random.Random(25), config_type(flavour)
    for broken in (1, 2, 3, 5, 13, 33, 50):
        lines = [line for section in sections_with_strangers(chance) for line in section]
        known = [at for at, line in enumerate(lines) if line.startswith("k")]
        clean = "\n".join(line for line in lines if "# about" not in line)
        base = tomlrs.decode(clean, type=schema)
        doomed = chance.sample(known, broken)
        for at in doomed:
            lines[at] = lines[at][:5] + chance.choice(["'many'", "[1]", "{ a = 1 }", "1.5"])
        value, text = base.model_copy(update={"title": "new"}), "\n".join(lines) + "\n"
        try:
            saved = tomlrs.update(text, value, type=schema, base=base if has_base else None)
        except tomlrs.TOMLError as error:
            assert (error.kind, flavour) == ("conflict", "converting")
            continue
        untouched = [line for at, line in enumerate(lines) if at not in doomed]
        assert [line for line in untouched if f"{line}\n" not in saved] == [], saved
        assert tomlrs.decode(saved)["title"] == "new"


class Pump(BaseModel):
    pause: Annotated[int, AfterValidator(lambda seconds: seconds * 1000)] = 0
    limit: int | None = 7
    speed: int = 0


def test_with_a_base_only_the_change_is_written():
    text, nulls = "pause = 5\nlimit = null\n", {"allow_null": True, "write_nulls": True}
    base = tomlrs.decode(text, type=Pump, allow_null=True)
    value = base.model_copy(update={"speed": 2})
    assert tomlrs.update(text, value, type=Pump, base=base, **nulls) == text + "speed = 2\n"
    assert tomlrs.update("pause = 6\n", value, type=Pump, base=base) == "pause = 6\nspeed = 2\n"


class Cat(BaseModel, extra="forbid"):
    kind: Literal["cat"] = "cat"
    lives: int = 9


class Dog(BaseModel, extra="forbid"):
    kind: Literal["dog"] = "dog"
    tricks: int = 0


@pytest.mark.parametrize("union", [Cat | Dog, Annotated[Dog | Cat, Field(discriminator="kind")]])
def test_the_other_branches_of_a_strict_union_hide_no_key(union):
    text = "[pet]\nkind = 'cat'\nlives = 3 # left\nchip = 1 # the vet's\n"
    saved = tomlrs.update(text, {"pet": Cat(lives=2)}, type=dict[str, union])
    assert saved == text.replace("3", "2")


def test_a_validator_may_trip_over_a_text_that_lacks_its_key():
    class Port(BaseModel):
        port: int

        @pydantic.model_validator(mode="before")
        @classmethod
        def look(cls, data):
            1 / data["port"]
            return data

    assert tomlrs.update("x = 1\n", Port(port=1), type=Port) == "x = 1\nport = 1\n"
    with pytest.raises(tomlrs.TOMLEncodeError) as raised:
        tomlrs.update("port = 1\n", Port.model_construct(port=0), type=Port)
    assert isinstance(raised.value.__cause__, ZeroDivisionError)


def test_update_file_makes_a_file_and_tells_whether_it_wrote(tmp_path):
    file = tmp_path / "a.toml"
    assert tomlrs.update_file(file, Pump(speed=1), type=Pump, at="pump")
    assert not tomlrs.update_file(str(file), {"speed": 1}, at="pump")
    assert list(tmp_path.iterdir()) == [file] and file.read_bytes() == b"[pump]\nspeed = 1\n"


@pytest.mark.parametrize(("text", "kind"), [(THEIRS, "conflict"), ("heat = ", "syntax")])
def test_update_file_names_the_file_that_it_leaves_alone(text, kind, tmp_path):
    file = tmp_path / "a.toml"
    file.write_bytes(text.encode())
    for _ in range(2):
        with pytest.raises(tomlrs.TOMLError, match=r"a\.toml: ") as raised:
            tomlrs.update_file(file, MINE, base=BASE, on_conflict="fail")
    assert (raised.value.kind, raised.value.filename) == (kind, str(file))
    assert list(tmp_path.iterdir()) == [file] and file.read_bytes() == text.encode()


@posix_only
@pytest.mark.parametrize(
    "save",
    [
        lambda file, value, mode: tomlrs.update_file(file, value, mode=mode),
        lambda file, value, mode: tomlrs.dump(value, file, mode=mode),
        lambda file, value, mode: tomlrs.Document(tomlrs.dumps(value)).save(file, mode=mode),
    ],
)
def test_mode_is_for_a_new_file_and_the_same_bytes_are_not_written(save, tmp_path):
    file = tmp_path / "a.toml"
    save(file, {"a": 1}, 0o600)
    save(file, {"a": 2}, 0o644)
    before = file.stat()
    save(file, {"a": 2}, None)
    assert before.st_mode & 0o777 == 0o600
    assert (file.stat().st_ino, file.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    for mode in (-1, 0o10000):
        with pytest.raises(tomlrs.TOMLError) as raised:
            save(tmp_path / "b.toml", {"a": 1}, mode)
        assert raised.value.kind == "invalid-option"


def test_eight_processes_add_their_keys_to_one_file(tmp_path):
    file = tmp_path / "a.toml"
    program = (
        "import sys, tomlrs\n"
        "for n in range(25): tomlrs.update_file(sys.argv[1], {f'k{sys.argv[2]}-{n}': n}, base={})"
    )
    writers = [subprocess.Popen([sys.executable, "-c", program, file, str(n)]) for n in range(8)]
    assert [writer.wait(300) for writer in writers] == [0] * 8
    assert len(tomlrs.load(file)) == 200


def test_with_a_base_no_secret_or_fresh_default_reaches_the_file():
    class Login(BaseModel):
        password: pydantic.SecretStr
        user: str = ""
        session: UUID = Field(default_factory=uuid4)

    base = Login(password="hunter2")
    value = base.model_copy(update={"user": "a"})
    for text in ("", "[login]\n"):
        saved = tomlrs.update(text, value, type=Login, base=base, at="login")
        assert saved == '[login]\nuser = "a"\n'
