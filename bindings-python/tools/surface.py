"""Prints the public names of the installed package with their signatures, for `api/python.txt`."""

import ast
import importlib
import inspect
import re
from collections.abc import Callable, Iterator
from inspect import Parameter
from pathlib import Path

import tomlrs
import tomlrs.kit

KIT = ["", ".api", ".container", ".exceptions", ".items", ".parser", ".toml_document", ".toml_file"]
MODULES = ["tomlrs", *(f"tomlrs.kit{name}" for name in KIT)]

CONSTRUCTED = [tomlrs.Document, tomlrs.TOMLDecodeError, tomlrs.kit.TOMLFile]


def is_public(name: str) -> bool:
    return not name.startswith("_") and name != "object"


def is_ours(thing: object) -> bool:
    return getattr(thing, "__module__", "").startswith("tomlrs")


def signatures(function: Callable[..., object]) -> list[str]:
    """One more for each optional keyword at the end, so that a new one takes no line away."""
    signature = inspect.signature(function)
    parameters = list(signature.parameters.values())
    found = [str(signature)]
    rest = [parameters.pop()] if parameters and parameters[-1].kind is Parameter.VAR_KEYWORD else []
    while parameters and is_optional_keyword(parameters.pop()):
        found.insert(0, str(signature.replace(parameters=parameters + rest)))
    return found


def is_optional_keyword(parameter: Parameter) -> bool:
    return parameter.kind == parameter.KEYWORD_ONLY and parameter.default is not parameter.empty


def members(cls: type) -> Iterator[str]:
    bases = [base for base in cls.__mro__ if is_ours(base)]
    names = {name for base in bases for name in vars(base) if is_public(name)}
    for name in sorted(names | ({"__init__"} if cls in CONSTRUCTED else set())):
        member = getattr(cls, name)
        is_function = inspect.isfunction(member) or inspect.ismethod(member)
        yield from (f".{name}{each}" for each in (signatures(member) if is_function else [""]))


def describe(thing: object) -> Iterator[str]:
    if inspect.isclass(thing):
        bases = [
            base for base in thing.__mro__[1:] if is_ours(base) or base.__module__ == "builtins"
        ]
        yield f": {', '.join(base.__name__ for base in bases if is_public(base.__name__))}"
        yield from members(thing)
    else:
        yield from signatures(thing) if callable(thing) else [""]


def options() -> Iterator[str]:
    """The native functions take their options as `**options`, so the stub lists them."""
    stub = ast.parse(Path(tomlrs.__file__).with_name("_tomlrs.pyi").read_text())
    for group in stub.body:
        if isinstance(group, ast.ClassDef) and group.name.startswith("_"):
            fields = [field for field in group.body if isinstance(field, ast.AnnAssign)]
            yield from (f"{group.name[1:]}.{ast.unparse(field)}" for field in fields)


def main() -> None:
    described: dict[int, str] = {}
    for module in map(importlib.import_module, MODULES):
        for name in [*module.__all__, *(["format"] if module is tomlrs else [])]:
            thing, full_name = getattr(module, name), f"{module.__name__}.{name}"
            first_name = described.setdefault(id(thing), full_name)
            for line in describe(thing) if first_name == full_name else [f" = {first_name}"]:
                print(full_name + re.sub("<object object at .*?>", "...", line).rstrip())
    print(*options(), sep="\n")


if __name__ == "__main__":
    main()
