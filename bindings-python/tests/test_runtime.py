"""Shutdown, signals, forks, failing imports and other things that happen to a process."""

import gc
import sys
import sysconfig
from datetime import datetime, timedelta, tzinfo

import pytest

import tomlrs
from support import posix_only, run_python

TEXT = "n = 1\nrows = [[1.5, 2024-01-02], [2.5, 2024-01-02T03:04:05+01:00]]\n"

# Each needs a module that tomlrs imports on first use.
FIRST_USES = [
    "tomlrs.loads('a = 2024-01-02')",
    "doc['day']",
    "doc.unwrap()",
    "tomlrs.dumps(collections.OrderedDict(a=1))",
    "tomlrs.dumps({'a': (object(),)}, default=lambda _: 1)",
    "tomlrs.update('', collections.OrderedDict(a=1))",
]


@pytest.mark.parametrize("use", FIRST_USES)
def test_any_import_may_fail_and_work_later(use):
    program = f"""
        import collections, sys, tomlrs
        doc = tomlrs.Document("day = 2024-01-02")

        class Interrupt:
            def find_spec(self, name, *rest):
                if name not in failed:
                    failed.add(name)
                    raise KeyboardInterrupt

        failed = set()
        sys.meta_path.insert(0, Interrupt())
        for _ in range(50):
            try:
                {use}
            except KeyboardInterrupt:
                continue
            print("datetime" in failed)
            break
    """
    assert run_python(program) == "True\n"


def test_a_save_at_shutdown_raises_or_works():
    program = """
        import datetime, os, tomlrs

        class Settings:
            data = {"last_run": datetime.date(2020, 1, 1)}

            def __del__(self, dumps=tomlrs.dumps, write=os.write):
                try:
                    dumps(self.data)
                except ImportError:
                    pass
                write(1, b"alive")

        settings = Settings()
    """
    assert run_python(program) == "alive"


@pytest.mark.parametrize(
    "call",
    [
        "tomlrs.loads('a = [[1.5]]', parse_float=slow)",
        "tomlrs.dumps({'a': [object()]}, default=slow)",
        "tomlrs.Document(default=slow).set_in('a', [object()])",
    ],
)
def test_a_daemon_thread_may_be_in_a_hook_at_shutdown(call):
    program = f"""
        import sys, threading, time, tomlrs
        started = threading.Event()

        def slow(value, sleep=time.sleep):
            started.set()
            while True:
                sleep(0.001)

        class Lingering:
            def __del__(self, sleep=time.sleep):
                sleep(0.05)

        sys.lingering = Lingering()
        threading.Thread(target=lambda: {call}, daemon=True).start()
        print(started.wait(60))
    """
    assert run_python(program) == "True\n"


def test_code_that_runs_during_a_read_may_use_the_document():
    """An import stands in for a signal handler: both run at a moment that tomlrs cannot choose."""
    program = f"""
        import gc, sys, tomlrs
        doc = tomlrs.Document({TEXT!r})

        class Intruder:
            def find_spec(self, name, *rest):
                if name == "datetime":
                    doc["n"] += 1
                    del doc["rows"]
                    print(gc.isenabled())

        sys.meta_path.insert(0, Intruder())
        data = doc.unwrap()
        print(data["n"], len(data["rows"]), doc)
    """
    assert run_python(program).split() == ["True", "1", "2", "n", "=", "2"]


def test_a_hook_never_sees_a_list_that_is_half_filled():
    def walk_the_heap(text):
        # An empty slot would crash this.
        sum(len(list(each)) for each in gc.get_objects() if type(each) is list)
        return float(text)

    rows = tomlrs.loads("a = [[1.5, 2.5], [3.5]]", parse_float=walk_the_heap)["a"]
    assert rows == [[1.5, 2.5], [3.5]]
    assert gc.is_tracked(rows) and gc.is_tracked(rows[0])


def test_a_time_zone_may_change_the_data_being_encoded():
    class Vandal(tzinfo):
        def utcoffset(self, moment):
            data.clear()
            return timedelta(hours=1)

    data = {"a": (datetime(2024, 1, 2, tzinfo=Vandal()),), "b": "x" * 50}
    assert tomlrs.dumps(data) == f'a = [2024-01-02T00:00:00+01:00]\nb = "{"x" * 50}"\n'


def test_dates_work_after_a_first_use_under_a_frozen_clock():
    program = """
        import datetime, tomlrs
        real = datetime.date
        datetime.date = type("FakeDate", (real,), {})
        tomlrs.loads("a = 2024-01-02")
        datetime.date = real
        print(type(tomlrs.loads("a = 2024-01-02")["a"]) is real, tomlrs.dumps({"a": real.min}))
    """
    assert run_python(program).split() == ["True", "a", "=", "0001-01-01"]


@posix_only
def test_a_forked_child_finds_the_document_free_and_the_collector_on():
    program = f"""
        import contextlib, gc, os, signal, sys, threading, tomlrs
        doc, stop = tomlrs.Document({TEXT!r}), threading.Event()
        sys.setswitchinterval(1e-5)

        def use():
            doc["n"] = len(doc.unwrap())
            with contextlib.suppress(KeyError):
                doc.get_in("absent")

        def work():
            while not stop.is_set():
                use()

        use()
        threads = [threading.Thread(target=work) for _ in range(2)]
        for thread in threads:
            thread.start()
        statuses = set()
        for _ in range(40):
            if not (child := os.fork()):
                signal.alarm(30)
                use()
                os._exit(not gc.isenabled())
            statuses.add(os.waitpid(child, 0)[1])
        stop.set()
        print(statuses)
    """
    assert run_python(program) == "{0}\n"


@pytest.mark.parametrize("wrap", ["styled(value)", "styled([value])", "styled(1, inline=value)"])
def test_deeply_nested_styles_are_freed(wrap):
    program = f"""
        import gc, weakref
        from tomlrs import styled
        gc.disable()
        value = type("Innermost", (), {{}})()
        innermost = weakref.ref(value)
        for _ in range(300_000):
            value = {wrap}
        del value
        print(innermost())
    """
    assert run_python(program) == "None\n"


@pytest.mark.skipif(
    bool(sysconfig.get_config_var("Py_GIL_DISABLED")), reason="its interpreters share nothing"
)
def test_a_second_interpreter_is_refused_and_the_first_goes_on():
    module, sharing = "_xxsubinterpreters", "isolated=False"
    if sys.version_info >= (3, 13):
        module, sharing = "_interpreters", "'legacy'"
    inner = "try: import tomlrs\nexcept ImportError as error: print(error, flush=True)"
    program = f"""
        import sys, tomlrs
        import {module} as interpreters
        second = interpreters.create({sharing})
        interpreters.run_string(second, {inner!r})
        interpreters.destroy(second)
        for name in [name for name in sys.modules if name.startswith("tomlrs")]:
            del sys.modules[name]
        import tomlrs
        print(tomlrs.loads("a = 1"))
    """
    refusal, data = run_python(program).splitlines()
    assert "one interpreter" in refusal and data == "{'a': 1}"


def test_the_import_leaves_the_gil_as_it_was():
    program = """
        import sys
        is_on = getattr(sys, "_is_gil_enabled", lambda: True)
        before = is_on()
        import tomlrs, tomlrs.kit
        print(is_on() == before)
    """
    assert run_python(program, "-W", "error") == "True\n"
