"""Programs of the kind that users of Poetry and tomlkit write. `tk` is tomlkit or tomlrs.kit.

Each gets a parsed PYPROJECT, and returns what is to be compared; None stands for that document.
"""

import copy
import io
import json
import pickle
from datetime import date, datetime, timedelta, timezone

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
