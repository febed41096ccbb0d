"""Runs tomlkit's own tests on `tomlrs.kit`: `tomlkit_suite.py UNPACKED_SDIST [pytest arguments]`.

Exactly those tests must fail that `tomlkit_exceptions.toml` lists.
"""

import importlib.util
import sys
from pathlib import Path

import pytest

import tomlrs
import tomlrs.kit

EXCEPTIONS = tomlrs.load(Path(__file__).with_name("tomlkit_exceptions.toml"))
# The tests import these to build their expected values.
PRIVATE_HELPERS = ["_compat", "_utils"]


class Tally:
    """A plugin that expects the listed tests to fail, and counts those that pass."""

    def __init__(self) -> None:
        self.total = self.passed = 0

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        self.total = len(items)
        reasons = {test: group for group in EXCEPTIONS["exception"] for test in group["tests"]}
        for item in items:
            case = item.name.partition("-")[0]
            if group := reasons.get(case) or reasons.get(case.partition("[")[0]):
                runs = group.get("run", True)
                item.add_marker(pytest.mark.xfail(reason=group["reason"], run=runs, strict=True))

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.passed += report.when == "call" and report.passed


def stand_in_for_tomlkit(source: Path) -> None:
    for name, module in list(sys.modules.items()):
        if name.startswith("tomlrs.kit") and "._" not in name:
            sys.modules[name.replace("tomlrs.kit", "tomlkit")] = module
    for name in PRIVATE_HELPERS:
        spec = importlib.util.spec_from_file_location(f"tomlkit.{name}", source / f"{name}.py")
        assert spec is not None and spec.loader is not None
        sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[spec.name])


def main(sdist: str, *arguments: str) -> int:
    stand_in_for_tomlkit(Path(sdist, "tomlkit"))
    tally, tests = Tally(), str(Path(sdist, "tests"))
    options = ["-qq", "--tb=short", "-p", "no:cacheprovider", "--rootdir", sdist]
    status = pytest.main([*options, *arguments, tests], plugins=[tally])
    print(f"{tally.passed} of tomlkit's {tally.total} tests pass")
    return status or int(tally.passed < EXCEPTIONS["least_passing"])


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
