"""The shared cases, and a comparison that is stricter than `==`."""

import json
import os
import subprocess
import sys
import textwrap
from datetime import datetime, time
from pathlib import Path

import pytest

import tomlrs

ROOT = Path(os.environ["TOMLRS_ROOT"])

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


def with_nulls(value):
    if isinstance(value, dict):
        return {key: with_nulls(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [with_nulls(element) for element in value]
    return None if value == "$null" else value


def cases_in(file):
    text = file.read_bytes()
    return json.loads(text) if file.suffix == ".json" else with_nulls(tomlrs.decode(text)["case"])


def cases(*files):
    found = [case for file in files for case in cases_in(Path(file))]
    assert found
    return found


def each_case(pattern):
    found = cases(*sorted((ROOT / "tests").glob(pattern)))
    return pytest.mark.parametrize("case", found, ids=[case["name"] for case in found])


def source(case):
    return case["input"] if "input" in case else bytes.fromhex(case["input_hex"])


def exact(value):
    """Tells 1 from 1.0 and True, 0.0 from -0.0 and one offset from another; nan equals nan."""
    if isinstance(value, dict):
        return {key: exact(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [exact(element) for element in value]
    return type(value), value.isoformat() if isinstance(value, (datetime, time)) else repr(value)


def run_python(program, *options):
    """What a program prints in an interpreter of its own."""
    command = [sys.executable, *options, "-c", textwrap.dedent(program)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, f"exit status {result.returncode}\n{result.stderr}"
    return result.stdout
