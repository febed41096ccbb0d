"""Measures tomlrs and its peers, and prints the rows that `cargo xtask bench` reads.

Usage: speed.py FILE... | speed.py --scaling FILE
"""

import gc
import json
import platform
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module, metadata
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter_ns
from typing import Any

import tomlrs
import tomlrs.kit

TURN_NANOSECONDS = 5_000_000
ROUNDS = 60
# A library that has used this much gets no more turns.
BUDGET_NANOSECONDS = 1_000_000_000
NEW_VALUE = "changed by the benchmark"
NEW_KEY = "added-by-the-benchmark"
CHANGES = ("change a value", "add a key", "append an element", "remove a key")
PEERS = ("orjson", "rtoml", "toml-rs", "tomledit", "tomli", "tomli-w", "tomlkit")
# No peer, but a measure of how fast Python's objects can be made.
JSON = "orjson, from JSON"

Call = Callable[[], object]
Test = Callable[[str, Any], bool]
KeyPath = tuple[str | int, ...]


@dataclass
class Work:
    """One job on one file: each library's call, and the test that its result must pass.

    It has no calls if the file has nothing to do the job on.
    """

    name: str
    calls: dict[str, Call]
    is_right: Test


def row(*fields: object) -> None:
    print(*fields, sep="\t", flush=True)


def turn(calls: Sequence[Call]) -> list[float]:
    """Goes through the calls until the turn is over. The mean time of each, freeing included."""
    sums, passes, end = [0] * len(calls), 0, perf_counter_ns() + TURN_NANOSECONDS
    while not passes or perf_counter_ns() < end:
        for index, call in enumerate(calls):
            started = perf_counter_ns()
            call()
            sums[index] += perf_counter_ns() - started
        passes += 1
    return [each / passes for each in sums]


def rounds(libraries: dict[str, list[Call]]) -> dict[str, list[list[float]]]:
    """The times of each library's calls in each round, but for a third that is the warm-up."""
    clock = median(turn([lambda: None])[0] for _ in range(9))
    turns: dict[str, list[list[float]]] = {name: [] for name in libraries}
    used = dict.fromkeys(libraries, 0)
    gc.collect()
    for _ in range(ROUNDS):
        for name, calls in libraries.items():
            if used[name] < BUDGET_NANOSECONDS:
                started = perf_counter_ns()
                turns[name].append([time - clock for time in turn(calls)])
                used[name] += perf_counter_ns() - started
    return {name: times[len(times) // 3 :] for name, times in turns.items()}


def medians(calls: dict[str, Call]) -> dict[str, float]:
    turns = rounds({name: [call] for name, call in calls.items()})
    return {name: median(time for (time,) in times) for name, times in turns.items()}


def places(change: str, parent: object, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The paths that `change` could set, append to or remove."""
    if not isinstance(parent, (dict, list)):
        return
    for key, value in parent.items() if isinstance(parent, dict) else enumerate(parent):
        parts = value if isinstance(value, list) else [value]
        is_plain = not any(isinstance(part, dict) for part in parts)
        is_pair = is_plain and isinstance(parent, dict)
        if change == "add a key" and is_pair:
            yield (*path, NEW_KEY)
        elif (
            (change == "change a value" and isinstance(value, str))
            or (change == "append an element" and is_plain and isinstance(value, list))
            or (change == "remove a key" and is_pair and len(parent) > 1)
        ):
            yield (*path, key)
        yield from places(change, value, (*path, key))


def middle_path(change: str, data: object) -> KeyPath | None:
    paths = list(places(change, data))
    return paths[len(paths) // 2] if paths else None


def changed(root: Any, change: str, path: KeyPath) -> Any:
    parent = root
    for key in path[:-1]:
        parent = parent[key]
    if change == "append an element":
        parent[path[-1]].append(NEW_VALUE)
    elif change == "remove a key":
        del parent[path[-1]]
    else:
        parent[path[-1]] = NEW_VALUE
    return root


def same(left: object, right: object) -> bool:
    """As `==`, but nan equals nan."""
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(same(left[key], right[key]) for key in left)
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(same, left, right))
    return left == right or (left != left and right != right)


def fill(kit: Any, table: Any, data: dict[str, Any]) -> Any:
    for key, value in data.items():
        table.add(key, built(kit, value))
    return table


def built(kit: Any, value: Any) -> Any:
    """`value` as a program makes it with tomlkit's interface: table by table, and key by key."""
    if isinstance(value, dict):
        return fill(kit, kit.table(), value)
    if not (isinstance(value, list) and value and all(isinstance(each, dict) for each in value)):
        return value
    tables = kit.aot()
    for each in value:
        tables.append(built(kit, each))
    return tables


def build_document(kit: Any, data: dict[str, Any]) -> str:
    document = kit.document().add(kit.comment("Written by the benchmark.")).add(kit.nl())
    text: str = fill(kit, document, data).as_string()
    return text


def works(text: str) -> list[Work]:
    orjson, rtoml, toml_rs, tomledit, tomli, tomli_w, tomlkit = (
        import_module(peer.replace("-", "_")) for peer in PEERS
    )
    data = tomli.loads(text)
    as_json = orjson.dumps(data).decode()
    decoders: dict[str, Call] = {
        "tomlrs": lambda: tomlrs.loads(text),
        "toml-rs": lambda: toml_rs.loads(text),
        "rtoml": lambda: rtoml.loads(text),
        "tomli": lambda: tomli.loads(text),
    }
    if sys.version_info >= (3, 11):
        tomllib = import_module("tomllib")
        decoders["tomllib"] = lambda: tomllib.loads(text)
    decoders[JSON] = lambda: orjson.loads(as_json)
    encoders: dict[str, Call] = {
        "tomlrs": lambda: tomlrs.dumps(data),
        "rtoml": lambda: rtoml.dumps(data),
        "toml-rs": lambda: toml_rs.dumps(data),
        "tomli-w": lambda: tomli_w.dumps(data),
    }
    builders: dict[str, Call] = {
        "tomlrs": lambda: build_document(tomlrs.kit, data),
        "tomlkit": lambda: build_document(tomlkit, data),
    }

    def is_data(library: str, result: object) -> bool:
        # JSON has strings for dates.
        return same(result, json.loads(as_json) if library == JSON else data)

    def is_text_of(expected: object) -> Test:
        return lambda _, result: same(tomli.loads(result), expected)

    def edit(change: str) -> Work:
        """Parses, makes one change and prints."""
        path = middle_path(change, data)
        if path is None:
            return Work(f"edit: {change}", {}, is_data)
        editors: dict[str, Call] = {
            "tomlrs": lambda: str(changed(tomlrs.parse_document(text), change, path)),
            "tomledit": lambda: changed(tomledit.Document.parse(text), change, path).as_toml(),
            "tomlrs.kit": lambda: changed(tomlrs.kit.parse(text), change, path).as_string(),
        }
        edited = changed(tomli.loads(text), change, path)
        return Work(f"edit: {change}", editors, is_text_of(edited))

    return [
        Work("loads", decoders, is_data),
        Work("dumps", encoders, is_text_of(data)),
        *map(edit, CHANGES),
        Work("build a document in the kit", builders, is_text_of(data)),
    ]


def fault(work: Work, library: str) -> str | None:
    try:
        return None if work.is_right(library, work.calls[library]()) else "wrong result"
    except Exception as error:
        return f"{type(error).__name__}: {' '.join(str(error).split()):.80}"


def compare(files: Sequence[Path], jobs: Sequence[Work]) -> None:
    """Measures one job, which `jobs` has for each file."""
    name = jobs[0].name
    print(name, flush=True)
    passed: dict[str, dict[str, Call]] = {}
    for file, work in zip(files, jobs, strict=True):
        if not work.calls:
            row("skip", name, file.name)
        for library, call in work.calls.items():
            if reason := fault(work, library):
                row("fail", name, library, file.name, reason)
            else:
                passed.setdefault(library, {})[file.name] = call
    turns = rounds({library: list(calls.values()) for library, calls in passed.items()})
    for library, calls in passed.items():
        for index, file_name in enumerate(calls):
            row("time", name, library, file_name, *(times[index] for times in turns[library]))


def update_cost(file: Path) -> None:
    text = file.read_bytes().decode()
    data = tomlrs.loads(text)
    changed(data, CHANGES[0], middle_path(CHANGES[0], data) or (NEW_KEY,))
    assert same(tomlrs.loads(tomlrs.update(text, data)), data)
    calls: dict[str, Call] = {
        "decode": lambda: tomlrs.loads(text),
        "update": lambda: tomlrs.update(text, data),
    }
    times = medians(calls)
    row(
        "figure",
        f"update of one value in {file.name}",
        times["update"] / times["decode"],
        "decodes",
        10,
    )


@dataclass
class Row:
    name: str
    port: int = 80


@dataclass
class Rows:
    rows: list[Row]


def rows_text(count: int) -> str:
    rows = (
        f"# Row {n}.\n[[rows]]\nname = 'r{n}'\nport = {n % 7}\npin = {n}\n" for n in range(count)
    )
    return "\n".join(rows)


def typed_save_cost() -> None:
    text = rows_text(1000)
    data, value = tomlrs.loads(text), tomlrs.loads(text, type=Rows)
    data["rows"][500]["port"] = value.rows[500].port = 8080
    assert tomlrs.update(text, value, type=Rows) == tomlrs.update(text, data) != text
    calls: dict[str, Call] = {
        "decode": lambda: tomlrs.loads(text, type=Rows),
        "update": lambda: tomlrs.update(text, data),
        "save": lambda: tomlrs.update(text, value, type=Rows),
    }
    times = medians(calls)
    ratio = times["save"] / (times["decode"] + times["update"])
    row("figure", "typed save against a typed decode and an update", ratio, "times", 3)


def shuffle_growth() -> None:
    def shuffle(count: int) -> Call:
        text = rows_text(count)
        data = tomlrs.loads(text)
        Random(count).shuffle(data["rows"])
        assert tomlrs.loads(tomlrs.update(text, data)) == data
        return lambda: tomlrs.update(text, data)

    times = medians({"few": shuffle(1000), "many": shuffle(10_000)})
    row("figure", "shuffling 10,000 rows against 1,000", times["many"] / times["few"], "times", 20)


def edit_growth() -> None:
    def edit(count: int) -> None:
        document = tomlrs.parse_document("list = []\n\n[table]\n")
        table, array = document["table"], document["list"]
        for step in range(count // 4):
            table[f"key{step}"] = step
            table[f"key{step // 2}"] = "changed"
            array.append(step)
            del table[f"key{step // 2}"]
        assert len(tomlrs.loads(str(document))["list"]) == count // 4

    times = medians({"few": lambda: edit(10_000), "many": lambda: edit(100_000)})
    row("figure", "100,000 edits against 10,000", times["many"] / times["few"], "times", 15)


def scale(file: Path) -> None:
    text = file.read_bytes().decode()
    data = tomlrs.decode(text)
    data["added"] = NEW_VALUE
    calls: dict[str, Call] = {
        "decode": lambda: tomlrs.decode(text),
        "parse_document": lambda: tomlrs.parse_document(text),
        "encode": lambda: tomlrs.encode(data),
        "update": lambda: tomlrs.update(text, data),
    }
    for work, call in calls.items():
        row("time", work, "tomlrs", file.name, min(turn([call])[0] for _ in range(2)))


def main(arguments: list[str]) -> None:
    if arguments[0] == "--scaling":
        scale(Path(arguments[1]))
        return
    row("version", "Python", platform.python_version())
    for library in ("tomlrs", *PEERS):
        row("version", library, metadata.version(library))
    files = [Path(argument) for argument in arguments]
    prepared = [works(file.read_bytes().decode()) for file in files]
    # Or each full collection would walk the data of all the files.
    gc.freeze()
    for jobs in zip(*prepared, strict=True):
        compare(files, jobs)
    update_cost(max(files, key=lambda file: file.stat().st_size))
    typed_save_cost()
    shuffle_growth()
    edit_growth()


if __name__ == "__main__":
    main(sys.argv[1:])
