"""Input that could hurt, under a cap on memory and on a thread with a small stack."""

import textwrap

import pytest

from support import posix_only, run_python

pytestmark = posix_only

PROGRAM = """
import resource, sys, threading, tomlrs, tomlrs.kit
# macOS refuses a limit below the address space that a process starts with.
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
MILLION = 1_000_000

def nested(depth, wrap):
    value = 1
    for _ in range(depth):
        value = wrap(value)
    return value

def kind(call, *arguments, **options):
    try:
        call(*arguments, **options)
    except tomlrs.TOMLError as error:
        assert len(str(error)) < 5000
        return error.kind
    return "accepted"

def work():
{work}
    print("done")

threading.stack_size({stack} << 10)
threading.Thread(target=work).start()
"""


def check(work, stack=256):
    body = textwrap.indent(textwrap.dedent(work), "    ")
    assert run_python(PROGRAM.format(work=body, stack=stack)) == "done\n"


@pytest.mark.parametrize(
    "text",
    [
        '"a = " + "[" * MILLION',
        '"a = " + "{a=" * MILLION',
        '"a." * MILLION + "a = 1"',
        '"[" + "a." * MILLION + "a]"',
    ],
)
def test_deep_text_is_refused_whatever_the_setting(text):
    check(f"""
        for options in ({{}}, {{"max_depth": 10**9}}):
            for read in (tomlrs.decode, tomlrs.parse_document):
                assert kind(read, {text}, **options) == "too-deep"
    """)


def test_deep_values_and_paths_are_refused():
    check("""
        doc = tomlrs.Document("a = []")
        for wrap in (lambda v: [v], lambda v: {"a": v}, lambda v: (v,)):
            deep = {"a": nested(1000, wrap)}
            assert kind(tomlrs.encode, deep) == "too-deep"
            assert kind(tomlrs.encode, deep, max_depth=10**9) == "too-deep"
            assert kind(tomlrs.update, "", deep) == "too-deep"
            assert kind(doc["a"].append, nested(128, wrap)) == "too-deep"
        assert kind(doc.set_in, ["b"] * MILLION, 1) == "too-deep"
        assert kind(doc.set_in, "b." * MILLION + "b", 1) == "too-deep"
        assert str(doc) == "a = []"
    """)


def test_cycles_are_refused():
    check("""
        table, array = {}, []
        table["a"] = [table]
        array.append(array)
        for cyclic in (table, {"a": array}):
            assert kind(tomlrs.encode, cyclic) == kind(tomlrs.update, "", cyclic) == "cycle"
            try:
                tomlrs.kit.dumps(cyclic)
            except tomlrs.kit.exceptions.ConvertError as error:
                assert "contains itself" in str(error)
            else:
                raise AssertionError
    """)


@pytest.mark.parametrize(("depth", "stack"), [(128, 256), (512, 1024)])
def test_the_deepest_data_that_is_allowed_works(depth, stack):
    work = f"""
        for wrap in (lambda v: [v], lambda v: {{"a": v}}):
            data, options = {{"a": nested({depth - 1}, wrap)}}, {{"max_depth": {depth}}}
            text = tomlrs.encode(data, **options)
            assert tomlrs.encode(tomlrs.decode(text, **options), **options) == text
            assert tomlrs.update(text, data, **options) == text
            doc = tomlrs.Document(**options)
            doc.update_to(data)
            assert tomlrs.encode(doc.unwrap(), **options) == text
            assert len(doc.walk()) == doc.dump().count("\\n")
    """
    check(work, stack)
