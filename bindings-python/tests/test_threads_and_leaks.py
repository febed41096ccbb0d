import contextlib
import gc
import itertools
import sys
import threading
import tracemalloc
import weakref
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

import tomlrs
import tomlrs.kit
from support import run_python

TEXT = (
    "s = 'some text'\nf = 1.5\nn = 1000\nt = 2024-01-02T03:04:05+01:00\n[[a]]\nb = [{ c = 'é' }]\n"
)
DATA = tomlrs.loads(TEXT)


@pytest.fixture
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


def in_threads(work):
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(work, range(4)))


def test_threads_decode_and_encode_their_own_data(frequent_switches):
    def work(n):
        # The long string makes the parser give up the GIL.
        data = {"n": [Decimal(n)] * 20, "long": str(n) * 1_100_000}
        return all(tomlrs.loads(tomlrs.dumps(data)) == data for _ in range(5))

    assert all(in_threads(work))


def test_threads_share_a_document(frequent_switches):
    doc = tomlrs.Document("log = []\n")

    def work(n):
        for step in range(100):
            doc["log"].append(n)
            doc.set_in([f"t{n}", "step"], step)
            assert tomlrs.loads(str(doc))[f"t{n}"] == {"step": step}

    in_threads(work)
    assert sorted(doc["log"]) == sorted([0, 1, 2, 3] * 100)
    assert gc.isenabled()


def test_readers_see_whole_edits(frequent_switches):
    doc = tomlrs.Document("pair = { a = 0, b = 0 }\nwhen = 2024-01-02\nshifting = 0\n")

    def work(n):
        for step in range(200):
            doc.set_in("pair", {"a": step * 4 + n, "b": step * 4 + n})
            doc.set_in("shifting", [step] if step % 2 else step)
            for pair in (doc.unwrap()["pair"], doc["pair"].unwrap()):
                assert pair["a"] == pair["b"]
            assert isinstance(doc["shifting"], (int, tomlrs.Array))

    in_threads(work)


def test_a_thread_may_change_plain_data_that_another_encodes(frequent_switches):
    data = {"rows": []}

    def work(n):
        for step in range(200):
            data[f"{n}-{step % 40}"] = {"text": str(step) * 20}
            data["rows"][:] = [str(step) * 20] * (step % 30)
            assert len(set(tomlrs.loads(tomlrs.dumps(data))["rows"])) <= 1
            data.pop(f"{n}-{(step + 9) % 40}", None)

    in_threads(work)


def test_a_save_is_remembered_while_other_threads_edit(frequent_switches, tmp_path):
    doc = tomlrs.Document()
    saved = threading.Event()

    def work(n):
        try:
            for step in range(20) if n == 0 else itertools.count():
                doc[f"k{n}"] = step
                if n == 0:
                    doc.save(tmp_path / "a.toml", if_unchanged=True)
                elif saved.wait(0.001):
                    break
        finally:
            saved.set()

    in_threads(work)
    assert tomlrs.load(tmp_path / "a.toml")["k0"] == 19


def test_a_thread_may_change_data_that_another_encodes(frequent_switches):
    data = {"first": Decimal(1)}

    def work(n):
        for step in range(300):
            data[f"{n}-{step % 9}"] = [Decimal(step)]
            assert tomlrs.loads(tomlrs.dumps(data))["first"] == 1
            data.pop(f"{n}-{(step + 4) % 9}", None)

    in_threads(work)


def test_a_finalizer_may_use_a_document_that_is_being_read():
    program = """
        import gc, tomlrs
        doc = tomlrs.Document("a = [" + "[]," * 5000 + "]")

        class Saver:
            def __del__(self):
                print(len(doc))

        saver = Saver()
        saver.cycle = saver
        del saver
        doc.unwrap()
        gc.collect()
        gc.disable()
        doc.unwrap()
        print(gc.isenabled())
    """
    assert run_python(program).split() == ["1", "False"]


@pytest.mark.parametrize("collects", [True, False])
def test_encoding_leaves_the_collector_as_it_was(collects):
    (gc.enable if collects else gc.disable)()
    try:
        tomlrs.dumps(DATA)
        with pytest.raises(tomlrs.TOMLEncodeError):
            tomlrs.dumps({"t": DATA, "s": "\ud800"})
        assert gc.isenabled() == collects
        seen = tomlrs.dumps({"t": DATA, "z": 1j}, default=lambda _: gc.isenabled())
        assert tomlrs.loads(seen)["z"] == collects
    finally:
        gc.enable()


def edit():
    doc = tomlrs.parse_document(TEXT)
    doc["a"][0]["b"].append(DATA)
    doc["a"] = doc["a"].unwrap()
    return doc.node("s"), doc.walk(), str(doc)


CALLS = {
    "decode": lambda: tomlrs.loads(TEXT),
    "decode with a hook": lambda: tomlrs.loads(TEXT, parse_float=Decimal),
    "decode bad text": lambda: tomlrs.loads(TEXT + "b = 1"),
    "decode a leap second": lambda: tomlrs.loads(TEXT + "z = ['xyz', 23:59:60]"),
    "check": lambda: tomlrs.check(TEXT + "b = 1\nc ="),
    "encode": lambda: tomlrs.dumps(DATA),
    "encode with a hook": lambda: tomlrs.dumps({**DATA, "z": (1j,)}, default=lambda _: DATA),
    "encode a style": lambda: tomlrs.dumps({"z": tomlrs.styled(DATA, inline=True)}),
    "encode a bad value": lambda: tomlrs.dumps({**DATA, "z": [DATA, object()]}),
    "encode too deep": lambda: tomlrs.dumps(DATA, max_depth=2),
    "update": lambda: tomlrs.update("", DATA),
    "update with a base": lambda: tomlrs.update(TEXT, {"s": DATA}, base=DATA, at="x"),
    "edit": edit,
    "kit": lambda: tomlrs.kit.parse(TEXT)["a"].append({"b": 1}),
}


@pytest.mark.parametrize("name", CALLS)
def test_nothing_leaks(name):
    def measure(calls):
        for _ in range(calls):
            with contextlib.suppress(tomlrs.TOMLError):
                CALLS[name]()
        gc.collect()
        # The interpreter's caches are bounded, but they hold on to what was looked up.
        (getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache)()
        gc.collect()
        watched = [TEXT, DATA, DATA["s"], DATA["t"], DATA["a"], DATA["a"][0]]
        return tracemalloc.get_traced_memory()[0], [sys.getrefcount(each) for each in watched]

    tracemalloc.start()
    try:
        (bytes_before, counts_before), (bytes_after, counts_after) = measure(100), measure(1000)
    finally:
        tracemalloc.stop()
    assert counts_after == counts_before
    # The smallest object takes 16 bytes.
    assert bytes_after - bytes_before < 1000 * 12


def test_cycles_through_hooks_and_styles_are_collected():
    class Owner:
        def convert(self, value):
            return str(value)

    owner = Owner()
    owner.document = tomlrs.Document(TEXT, default=owner.convert)
    owner.view, owner.style = owner.document["a"], tomlrs.styled([owner])
    reference = weakref.ref(owner)
    del owner
    gc.collect()
    assert reference() is None


@pytest.mark.parametrize(
    "remove", [lambda doc, key: doc.remove_in(["jobs", key]), lambda doc, _: doc.set_in("jobs", {})]
)
def test_views_of_removed_entries_are_let_go(remove):
    doc = tomlrs.Document("[jobs]\n[kept]\na = 1\n")
    kept, views = doc["kept"], []
    for number in range(200):
        doc.set_in(["jobs", f"j{number}"], {"n": number})
        views.append(weakref.ref(doc["jobs"][f"j{number}"]))
        remove(doc, f"j{number}")
    assert sum(view() is not None for view in views) < 10
    assert doc["kept"] is kept
