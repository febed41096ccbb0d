"""Programs of the kind that users of Poetry and tomlkit write. `tk` is tomlkit or tomlrs.kit.

Each gets a parsed PYPROJECT, and returns what is to be compared; None stands for that document.
"""

import copy
import io
import json
import pickle
from datetime import date, datetime, timedelta, timezone, tzinfo

PYPROJECT = """\
# The kettle's project file.
[tool.poetry]
name = "kettle"
version = "0.4.2"  # bumped by the release script
authors = ["A. Cook <cook@example.com>"]
packages = [{ include = "kettle", from = "src" }]
classifiers = [
    "Typing :: Typed",  # since 0.3
    "Topic :: Utilities",
]
package-mode = true

[tool.poetry.dependencies]
python = "^3.10"
# Held back for the old boiler.
gear = { version = "2.9", optional = true }
spring = "^1.1"

[tool.poetry.group.dev.dependencies]
pytest = "^8"

[[tool.poetry.source]]
name = "mirror"
url = "https://mirror.example/simple"

[tool.lint]
rules.select = ['E', 'F']
mask = 0xFF
released = 2024-01-02

[build-system]
requires = ["poetry-core"]
"""

PROGRAMS = []
BETTER_SPACED = []


def program(function):
    PROGRAMS.append(function)
    return function


def better_spaced(function):
    """A program for which tomlkit leaves out a blank line before a header, or a space."""
    BETTER_SPACED.append(function)
    return function


def raised(call, *classes):
    try:
        call()
    except Exception as error:
        return [isinstance(error, cls) for cls in classes]


@program
def bump_the_version(tk, doc):
    doc["tool"]["poetry"]["version"] = "0.5.0"


@program
def add_and_remove_dependencies(tk, doc):
    dependencies = doc["tool"]["poetry"]["dependencies"]
    dependencies["valve"] = "^3"
    constraint = tk.inline_table()
    constraint.trivia.trail = "\n"
    constraint["version"] = "^1"
    constraint["extras"] = ["brass", "steel"]
    dependencies["pipe"] = constraint
    constraint["optional"] = True
    del dependencies["spring"]
    dependencies.remove("gear")
    doc["tool"]["poetry"]["dependencies"] = dependencies


@program
def change_a_constraint(tk, doc):
    gear = doc["tool"]["poetry"]["dependencies"]["gear"]
    gear["version"] = "3.0"
    return gear.as_string(), doc.as_string()


@better_spaced
def add_a_group(tk, doc):
    groups = doc["tool"]["poetry"].setdefault("group", tk.table(is_super_table=True))
    groups["docs"] = tk.table()
    groups["docs"]["dependencies"] = tk.table()
    groups["docs"]["dependencies"]["sphinx"] = "^7"


@better_spaced
def add_a_source(tk, doc):
    source = tk.table()
    source.update({"name": "second", "priority": "explicit"})
    source.add(tk.nl())
    doc["tool"]["poetry"]["source"].append(source)


@better_spaced
def replace_the_sources(tk, doc):
    sources = tk.aot()
    for name in ("one", "two"):
        sources.append(tk.item({"name": name}))
    doc["tool"]["poetry"]["source"] = sources


@better_spaced
def add_a_tool_from_a_dict(tk, doc):
    doc["tool"]["format"] = {"width": 88, "skip": ["build"], "quotes": {"style": "double"}}


@better_spaced
def edit_arrays(tk, doc):
    poetry = doc["tool"]["poetry"]
    poetry["classifiers"].append("Private :: Do Not Upload")
    poetry["classifiers"].remove("Topic :: Utilities")
    poetry["authors"].insert(0, "B. Cook")
    poetry["authors"][1] = "C. Cook"
    doc["build-system"]["requires"] += ["wheel"]


@program
def spread_an_array(tk, doc):
    doc["build-system"]["requires"].multiline(True).append("wheel")
    keywords = tk.array()
    doc["tool"]["poetry"]["keywords"] = keywords
    keywords.multiline(True)
    keywords.extend(["tea", "water"])


@program
def add_lines_to_an_array(tk, doc):
    numbers = tk.array()
    numbers.add_line(1, 2, comment="small")
    numbers.add_line(3)
    numbers.add_line(indent="")
    return numbers.as_string(), list(numbers)


@program
def comment_on_values(tk, doc):
    poetry = doc["tool"]["poetry"]
    poetry["name"].comment("the import name too")
    poetry.item("package-mode").comment("# with its mark")
    doc["build-system"].comment("see PEP 517")
    return poetry["version"].trivia.comment, poetry["authors"].trivia.comment, doc.as_string()


@program
def edit_dotted_keys(tk, doc):
    doc["tool"]["lint"]["rules"]["ignore"] = ["E501"]
    return doc.unwrap(), 'rules.ignore = ["E501"]\n' in doc.as_string()


@program
def remove_tables(tk, doc):
    removed = doc["tool"].pop("lint")
    del doc["tool"]["poetry"]["group"]
    return removed["mask"].as_string(), removed.unwrap(), doc.as_string()


@program
def move_entries_to_a_new_document(tk, doc):
    new = tk.document()
    new["project"] = tk.table()
    for name in ("name", "version", "classifiers"):
        new["project"][name] = doc["tool"]["poetry"][name]
    new["dependencies"] = doc["tool"]["poetry"]["dependencies"]
    return new.as_string().replace("  # bumped", " # bumped").rstrip()


@program
def merge_a_dict(tk, doc):
    def merge(table, changes):
        for key, value in changes.items():
            if isinstance(table.get(key), dict):
                merge(table[key], value)
            else:
                table[key] = value

    merge(doc, {"tool": {"poetry": {"name": "urn", "license": "MIT"}}, "build-system": {"x": 1}})


@program
def build_a_document(tk, _):
    doc = tk.document()
    doc.add(tk.comment("Written by the installer."))
    doc.add(tk.nl())
    doc.add("title", "Kitchen")
    doc.add(tk.comment("In watts."))
    doc.add("power", 2200)
    owner = tk.table()
    owner.add("name", "Cook").add(tk.comment("Not for show."))
    owner.add("born", datetime(1980, 5, 6, 7, 8, tzinfo=timezone.utc))
    owner["born"].comment("about")
    doc.add("owner", owner)
    store = tk.table()
    doc["store"] = store
    store["ports"] = [8001, 8002]
    store.add(tk.nl())
    store.add(tk.comment("Rarely."))
    store["open"] = True
    return doc.as_string()


@program
def write_a_lock_file(tk, _):
    lock = tk.document()
    lock.add(tk.comment("This file is generated."))
    packages = []
    for name in ("gear", "spring"):
        files = tk.array()
        for suffix in ("whl", "tar.gz"):
            file = tk.inline_table()
            file.update({"file": f"{name}.{suffix}", "hash": "sha256:00"})
            files.append(file)
        package = {"name": name, "optional": False, "files": files.multiline(True)}
        package["dependencies"] = tk.table().add("valve", ">=1")
        packages.append(package)
    lock["package"] = packages
    lock["metadata"] = {"lock-version": "2.1"}
    return lock.as_string()


@program
def fill_a_template(tk, _):
    doc = tk.loads(
        '[project]\nname = ""\nauthors = []\nreadme = ""\n\n[tool.poetry]\npackages = []\n'
    )
    project = doc["project"]
    project["name"] = "urn"
    project["authors"].append({"name": "Cook"})
    project.remove("readme")
    system = tk.table()
    system.add("requires", ["poetry-core"])
    doc.add("build-system", system)
    return tk.dumps(doc)


@program
def tables_that_hold_only_tables(tk, _):
    doc = tk.document()
    doc["a"] = tk.table(True).add("b", tk.table().add("x", 1))
    doc["c"] = {"d": {"e": {"y": 2}}}
    doc["f"] = tk.table(False).add("x", 1).add(tk.nl())
    return doc.as_string()


@program
def an_array_of_tables_stays_live(tk, _):
    doc, jobs = tk.document(), tk.aot()
    doc["job"] = jobs
    for number in range(3):
        job = tk.table()
        jobs.append(job)
        job["n"] = number
    del jobs[1]
    job["last"] = True
    return doc.as_string()


@program
def blank_lines_in_a_table_in_the_middle(tk, _):
    doc = tk.parse("[a]\nx = 1\n[b]\n")
    doc["a"].add(tk.nl()).add("y", 2).add(tk.nl()).add(tk.comment("why")).add("z", 3)
    return doc.as_string()


@program
def a_copied_table_keeps_its_lines(tk, _):
    text = "[a]\nx = 1 # c\n\n# free\n\n# about p\np.q = 1\n# about r\np.r = 2\n\ny = 2\n"
    old, new = tk.parse(text), tk.document()
    new["b"] = old["a"]
    return new.as_string().strip(), old["a"].as_string()


@program
def keys(tk, _):
    doc = tk.document()
    doc.add(tk.key("plain"), 1).add(tk.key("a b"), 2).add(tk.key(["x", "y.z", "w"]), 3)
    doc["t"] = tk.table().add(tk.key(["p", "q"]), 4)
    return doc.as_string(), doc.unwrap(), doc[tk.key("plain")]


@program
def spelled_values(tk, _):
    values = [
        tk.string("C:\\tea", literal=True),
        tk.string('say "hi"\n'),
        tk.string("one\ntwo", multiline=True),
        tk.string("\none\n", multiline=True, literal=True),
        tk.integer(7),
        tk.integer("1_000"),
        tk.float_("1.5"),
        tk.boolean("true"),
        tk.date("2024-01-02"),
        tk.time("07:30:00"),
        tk.datetime("2024-01-02T07:30:00+01:00"),
        tk.array("[1,2]"),
        tk.value("0o17"),
        tk.item([{"a": 1}, 2]),
    ]
    doc = tk.document()
    for number, value in enumerate(values):
        doc[f"v{number}"] = value
    return doc.as_string(), doc.unwrap(), [value.as_string() for value in values]


@program
def dump_plain_data(tk, _):
    data = {
        "z": 1,
        "t": {"b": [1, "x"], "a": {"deep": 0.5}},
        "jobs": [{"n": 1}, {"n": 2}],
        "a": "é",
    }
    file = io.StringIO()
    tk.dump(data, file)
    return file.getvalue(), tk.dumps({"b": 1, "a": {"d": 1, "c": 2}}, sort_keys=True)


@program
def classes_of_items(tk, doc):
    poetry, lint = doc["tool"]["poetry"], doc["tool"]["lint"]
    values = [*poetry.values(), *lint.values(), poetry["packages"][0], poetry["source"][0]]
    names = ["Item", "String", "Integer", "Date", "Array", "AoT", "Table", "InlineTable"]
    classes = [str, int, bool, date, list, dict, *(getattr(tk.items, name) for name in names)]
    found = [[isinstance(value, cls) for cls in classes] for value in values]
    return found, isinstance(doc, tk.TOMLDocument), isinstance(doc, dict)


@program
def items_are_their_values(tk, doc):
    poetry, lint = doc["tool"]["poetry"], doc["tool"]["lint"]
    lint["released"] += timedelta(days=1)
    return (
        json.dumps(poetry),
        poetry["name"].upper(),
        f"{lint['mask'] + 1} {poetry['version']}",
        {**poetry}["name"].as_string(),
        [*poetry["authors"]][0].as_string(),  # noqa: RUF015
        poetry["package-mode"] is True,
        poetry.get("absent", 5),
        type(poetry.unwrap()["packages"][0]["include"]),
        doc.as_string(),
    )


@program
def copies(tk, doc):
    clones = [copy.deepcopy(doc), pickle.loads(pickle.dumps(doc))]
    for clone in clones:
        clone["tool"]["poetry"]["name"] = "urn"
    table = copy.deepcopy(doc["build-system"])
    table["requires"].append("wheel")
    return (
        [tk.dumps(each) for each in (*clones, doc, table)],
        doc == clones[0],
        clones[0] == clones[1],
    )


@program
def exceptions(tk, doc):
    errors = tk.exceptions
    try:
        tk.parse("a = 1\nb = ?\n")
    except errors.ParseError as error:
        place = error.line, error.col, isinstance(error, ValueError)
    return (
        place,
        raised(lambda: doc["absent"], errors.NonExistentKey, KeyError, errors.TOMLKitError),
        raised(lambda: doc["tool"].remove("absent"), errors.NonExistentKey),
        raised(lambda: doc["build-system"].add("requires", 1), errors.KeyAlreadyPresent),
        raised(lambda: doc.add("none", object()), errors.ConvertError, TypeError),
        raised(lambda: tk.string("it's", literal=True), errors.InvalidStringError),
        raised(lambda: tk.value("1\nb = 2"), errors.ParseError),
        raised(lambda: tk.integer("1.5"), ValueError),
        doc.as_string(),
    )


@program
def a_registered_encoder(tk, doc):
    encoder = tk.register_encoder(lambda value: tk.string(str(value)))
    try:
        doc["build-system"]["z"] = [1j]
    finally:
        tk.unregister_encoder(encoder)


@program
def append_joins_parents_and_arrays(tk, _):
    doc = tk.parse("[shed.rake]\ntines = 14\n\n[[job]]\nn = 1\n")
    other = tk.parse("[shed.spade]\nlength = 90\n\n[[job]]\nn = 2 # late\n")
    for key, value in other.items():
        doc.append(key, value)
    doc.append("shed", {"locked": True})
    doc.append(tk.key(["x", "y"]), 1).append(tk.key(["x", "z"]), 2)
    present = tk.exceptions.KeyAlreadyPresent
    return tk.parse(doc.as_string()).unwrap(), raised(lambda: doc.append("job", 1), present)


@program
def emptied_parents_are_not_written(tk, _):
    doc = tk.parse("[tool.a.b]\nx = 1\n\n[project]\nname = 'n'\n")
    del doc["tool"]["a"]["b"]
    doc["extra"] = tk.table(True)
    emptied = doc.as_string().strip(), doc.unwrap(), copy.deepcopy(doc).unwrap()
    doc["extra"]["c"] = {"y": 2}
    return emptied, doc.as_string()


@program
def read_the_body(tk, doc):
    def describe(body):
        return [
            (key.key, type(item).__name__, item.trivia.comment) if key else item.as_string()
            for key, item in body
        ]

    table = doc["tool"]["poetry"]["dependencies"]
    return describe(doc.body[:2]), describe(table.value.body)


@program
def change_the_body(tk, doc):
    doc.body[0][1].trivia.comment = "#:schema kettle.json"
    doc["build-system"].value.body.append((None, tk.comment("the end")))
    doc["tool"]["lint"].value.body.insert(0, (None, tk.comment("strict")))
    return doc.as_string()


@program
def sorted_keys_keep_their_comments(tk, _):
    doc = tk.parse("[t]\n# about z\nz = 0x1 # last\n## about a\na = { y = 1, x = 2 }\nm = 'm'\n")
    return tk.dumps({"t": doc["t"]}, sort_keys=True), doc.as_string()


@program
def a_copied_table_keeps_its_closing_comments(tk, _):
    old, new = tk.parse("[hose]\n####\nlength=20  #:m\n\n# nozzle = 'fan'\n"), tk.document()
    new["pipe"] = old["hose"]
    return new.as_string()


@program
def moved_items_stay_live(tk, _):
    doc = tk.parse("n = 1\n\n[barn]\nbales = [3]\n")
    barn, bales, number = doc["barn"], doc["barn"]["bales"], doc["n"]
    doc["stable"], doc["m"] = barn, number
    del doc["barn"], doc["n"]
    barn["doors"] = 2
    bales.append(4)
    number.comment("moved")
    return tk.parse(doc.as_string()).unwrap(), "m = 1 # moved\n" in doc.as_string()


@program
def values_are_live(tk, doc):
    doc["tool"]["poetry"].value["license"] = "MIT"
    doc.value["build-system"]["requires"].append("wheel")
    doc["tool"]["poetry"]["source"].value[0]["name"] = "copy"
    return doc.unwrap()


@program
def set_trivia(tk, _):
    doc = tk.parse("a = 1\nb = 2 # two\n")
    doc["a"].trivia.comment, doc["a"].trivia.comment_ws = "#: one", "   "
    doc["b"].trivia.trail = "\n\n"
    doc["c"] = 3
    doc["c"].trivia.indent = "# above\n"
    doc["t"] = tk.table()
    doc["t"].trivia.indent = ""
    return doc.as_string(), repr(doc["a"].trivia), doc["b"].trivia.copy() == doc["b"].trivia


@program
def an_indented_table(tk, _):
    doc = tk.parse("[a]\n  [a.b]\n  x = 1\n")
    doc["a"]["b"]["y"] = tk.item([1]).multiline(True)
    doc["a"]["b"].add(tk.comment("end"))
    return doc.as_string()


@program
def constructors(tk, _):
    items, doc = tk.items, tk.document()
    doc.add(items.Comment(items.Trivia(comment="#:schema x.json")))
    doc["f"] = items.Float(1 / 3, items.Trivia(comment_ws=" ", comment="# about"), "0.33")
    doc["i"] = items.Integer(255, items.Trivia(), "0xFF")
    doc["s"] = items.String(items.StringType.SLL, "a\\b", "a\\b", items.Trivia())
    doc["b"] = items.Bool(items.BoolType.FALSE, items.Trivia())
    doc["d"] = items.Date(2024, 1, 2, items.Trivia(), "2024-01-02")
    doc["a"] = items.Array([items.String.from_raw("x")], items.Trivia(), multiline=True)
    doc.add(items.SingleKey("k", items.KeyType.Literal, sep="="), 1)
    doc.add(*tk.key_value("p.'q'  = 0o7")).add("z", 0)
    inner = tk.container.Container().add("x", 1)
    doc["t"] = items.Table(inner, items.Trivia(), False)
    doc["u"] = items.AoT([tk.table().add("y", 2)])
    return doc.as_string(), tk.parser.Parser("a = 1").parse()


@program
def operators_give_items(tk, _):
    doc = tk.parse("n = +6\nx = 1.5\ns = 'a'\nd = 2024-01-02T03:04:05Z\n[t]\na = 1\n")
    later = doc["d"] + timedelta(days=1)
    results = [doc["n"] + 1, 1 - doc["n"], doc["n"] / 4, -doc["x"], doc["s"] + "b", later]
    return [each.as_string() for each in [*results, doc["t"] | {"b": 2}]]


@program
def nan_is_equal_to_nan(tk, _):
    one, two = (tk.parse("[t]\na = [nan]\n") for _ in range(2))
    return one == two, one != two, one == {"t": {"a": [1.0]}}


@program
def the_spelling_of_new_values(tk, _):
    class Autumn(tzinfo):
        def utcoffset(self, moment):
            return timedelta(hours=1 if moment.fold else 2)

    size = tk.inline_table().add("w", 1)
    data = {
        "numbers": [1e-7, 1e16, -0.0, float("inf")],
        "escapes": "\x1b\x7f\\u00AB",
        "half": datetime(2024, 1, 2, 3, 4, 5, 500_000, timezone.utc),
        "fold": datetime(2031, 10, 26, 2, 15, fold=1, tzinfo=Autumn()),
        "row": [{"size": size, "cells": 24}, {"sub": {"a": 1}}],
    }
    authors = tk.array()
    authors.append({"name": "Cook", "email": "c@example.com"})
    return tk.dumps(data), authors.as_string()


@program
def encoders_get_their_context(tk, _):
    def encode(value, _parent, _sort_keys):
        return tk.item([str(value), _sort_keys], _parent=_parent)

    tk.register_encoder(encode)
    try:
        return tk.dumps({"b": None, "a": range(2)}, sort_keys=True)
    finally:
        tk.unregister_encoder(encode)


@program
def dump_a_proxy(tk, doc):
    class Proxy:
        def __getattr__(self, name):
            return getattr(doc, name)

    return tk.dumps(Proxy())


@program
def the_heading_of_a_group_stays(tk, _):
    doc = tk.parse('seeds = [\n    # March\n    "pea",\n    "radish",\n]\n')
    doc["seeds"].remove("pea")
    return doc.as_string()


@program
def classes_of_parse_errors(tk, _):
    def name(text):
        try:
            tk.parse(text)
        except tk.exceptions.ParseError as error:
            return type(error).__name__

    texts = ["[]", "[a.]", "= 1", "a = 2024-13-01", "a = 25:00:00", "a = 2024-01-01T25:00:00"]
    return list(
        map(name, [*texts, 'a = "\\uD800"', 'a = "\x01"', "#\x01", 'a = "\n"', 'a = "\\q"'])
    )


@program
def the_habits_of_the_file_do_not_count(tk, _):
    doc = tk.parse("[t]\n  long='x'\n  tags=['a', 'b']\n")
    doc["t"]["tags"].append("c")
    doc["t"].update(s="y", sub={"n": 1})
    return doc.as_string()
