"""The tests that ship with CPython for tomllib, run from the installed Python against tomlrs."""

from support import run_python

PROGRAM = """
    import functools, sys, types, unittest
    import tomlrs

    stand_in = sys.modules["tomllib"] = types.ModuleType("tomllib")
    stand_in.load = functools.partial(tomlrs.load, version="1.0")
    stand_in.loads = functools.partial(tomlrs.loads, version="1.0")
    stand_in.TOMLDecodeError = tomlrs.TOMLDecodeError

    from test.test_tomllib import test_data, test_misc

    # tomlrs has its own limit on nesting, and it reads text files too, which tomllib refuses.
    def applies(name):
        return "recursion_limit" not in name and name != "test_incorrect_load"

    assert test_data.tomllib is test_misc.tomllib is stand_in
    classes = [test_data.TestData, test_misc.TestMiscellaneous]
    names = unittest.defaultTestLoader.getTestCaseNames
    suite = unittest.TestSuite(cls(name) for cls in classes for name in names(cls) if applies(name))
    result = unittest.TextTestRunner().run(suite)
    print(result.testsRun)
    sys.exit(not result.wasSuccessful())
"""


def test_data_and_miscellaneous_tests_pass():
    assert int(run_python(PROGRAM)) >= 5
