"""What a user's type checker must accept and refuse. mypy reads this file; nothing runs it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from typing_extensions import assert_type

import tomlrs
import tomlrs.kit as tomlkit


@dataclass
class Config:
    name: str


assert_type(tomlrs.loads(""), dict[str, Any])
assert_type(tomlrs.decode(b"", type=Config), Config)
assert_type(tomlrs.load(Path("a.toml"), type=list[Config], at="a"), list[Config])
assert_type(tomlrs.dumps({"a": tomlrs.styled(1, base=16)}, indent=2), str)
tomlrs.loads("", verison="1.0")  # type: ignore[call-overload]
tomlrs.dumps({}, sort_keys="yes")  # type: ignore[arg-type]
assert_type(tomlrs.decode("", type=Config | dict[str, int]), Config | dict[str, int])
assert_type(tomlrs.load("a.toml", type=Config | None, at="a"), Config | None)
assert_type(tomlrs.decode_value("", type=Literal["a", "b"]), Literal["a", "b"])
assert_type(tomlrs.decode("", type=Annotated[Config | int, "note"]), Config | int)
tomlrs.check("", type=Config | int, unknown_keys=True, big_integers=True)
assert_type(tomlrs.update_file("a.toml", {}, base={}, match_by=["id"], mode=0o600), bool)
tomlrs.update("", {}, on_conflict="ask")  # type: ignore[arg-type]

document = tomlrs.Document.load("a.toml")
document["tool"]["x"]["y"] = 1
document["deps"].append("a")
assert_type(document.node(["a", 0]).value_span.line, int)
document.move_in("a", "b", after="c")
document.save("a.toml", if_unchanged=True)
assert_type(tomlrs.update("", Config("a"), type=Config, at="a", add_missing_keys=True), str)
assert_type(tomlrs.decode_value("[1]", type=list[int]), list[int])
assert_type(tomlrs.check("", version="1.0"), list[tomlrs.TOMLDecodeError])
tomlrs.update("", {}, new_keys="first")  # type: ignore[arg-type]

tree = tomlrs.parse_syntax("", version="1.0")
assert_type(tomlrs.format("", align_entries=True), str)
assert_type([node.span.end_line for node in tree.walk() if node.kind == "key-part"], list[int])
_ = tree.root.kind == "keyvalue"  # type: ignore[comparison-overlap]
_ = document.node("a").kind == "local-datetime"  # type: ignore[comparison-overlap]
_ = document.node("a").style == "hexadecimal"  # type: ignore[comparison-overlap]

kit = tomlkit.parse("")
kit["tool"]["x"]["y"] = tomlkit.array().multiline(True)
kit["name"].comment("text")
assert_type(tomlkit.table().add("a", 1), tomlkit.items.Table)
