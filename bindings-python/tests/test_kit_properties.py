"""Seeded runs of the calls that only the kit has, on a text with comments everywhere."""

import copy
import random
import re
from collections import Counter

import pytest
import tomli

import tomlrs.kit as kit
from seeded import given, st

START = """\
# c1 licence

# c2
a = [1, 2] # c3
           # c14
# c4
b.c = { a = [{ b = 1 }], c.d = 1 }
e=true
# c5
b.'d' = 'x'
# c6

# c7
[[c]] # c8
a = [
  # c9
  "x", # c10
  "y"
]

[t.u.v]
  a = true
  # c11

# c12

# c13
[[c]]
[c.b]
# c15 = 1
[s]
# c16 ----
# c17
[t]
b = 0x10

# c18
"""


def containers(value):
    if isinstance(value, (dict, list)):
        yield value
        for child in value.values() if isinstance(value, dict) else value:
            yield from containers(child)


def without_empty_tables(value):
    """A parent that has lost its tables is in the data, but not in the text."""
    if isinstance(value, list):
        return list(map(without_empty_tables, value))
    if not isinstance(value, dict):
        return value
    entries = ((key, without_empty_tables(entry)) for key, entry in value.items())
    return {key: entry for key, entry in entries if entry != {}}


def comments(doc):
    return Counter(re.findall(r"# c\d+", doc.as_string()))


def new_value(rng):
    table = kit.table(rng.choice([None, True, False])).add(kit.nl())
    filled = kit.table().add(kit.comment("new")).add(kit.key(["p", "q"]), 1).add("t", {"x": 1})
    plain = [1, "s", [], [1, {"a": 1}], {}, {"a": {"b": 1}}, [{"a": 1}, {"b": {}}]]
    return rng.choice([*plain, table, filled, kit.aot(), kit.inline_table()])


def edit_table(rng, doc, table):
    """Returns whether the edit must keep each comment, once."""
    key, new = rng.choice([*table, "a"]), f"n{rng.randrange(10**6)}"
    match rng.randrange(11):
        case 0:
            table[new] = new_value(rng)
        case 1:
            table.add(rng.choice([kit.nl(), kit.comment("new")]))
        case 2:
            table.add(kit.key([new, "x"]), new_value(rng))
        case 3 if key in table and not table.is_inline_table():
            table[new] = table.pop(key) if not isinstance(table[key], bool) else True
        case 4 if key in table:
            table[new] = table.item(key)
            del table[key]
            return False
        case 5 if key in table:
            table.item(key).indent(rng.randrange(3)).trivia.trail = rng.choice(["", "\n", "\n\n"])
        case 6:
            table[key] = new_value(rng)
            return False
        case 7:
            table.pop(key, None)
            return False
        case 8:
            table[new] = rng.choice(list(containers(doc)))
            return False
        case 9:
            table.body.insert(rng.randrange(len(table) + 1), (None, kit.comment("new")))
        case 10:
            table.body.reverse()
            return False
    return True


def edit_array(rng, doc, array):
    holds_tables = array.is_aot()
    match rng.randrange(6):
        case 0:
            array.insert(rng.randrange(3), {"n": {}} if holds_tables else new_value(rng))
        case 1:
            array.reverse()
        case 2 if array:
            array.append(array.pop(0))
            return holds_tables
        case 3 if not holds_tables:
            array.multiline(rng.random() < 0.7)
        case 4 if not holds_tables:
            array.add_line(*[1] * rng.randrange(3), comment=rng.choice([None, "new"]))
        case 5:
            array[:] = [*rng.sample(list(array), len(array) // 2), {"n": 1}]
            return False
    return True


@pytest.mark.parametrize("start", [START, START.replace("\n", "\r\n"), START.rstrip()])
def test_the_text_follows_the_data_and_keeps_its_comments(start):
    for seed in range(40):
        rng, doc = random.Random(f"{seed} {len(start)}"), kit.parse(start)
        for _ in range(8):
            text, before = doc.as_string(), comments(doc)
            target = rng.choice(list(containers(doc)))
            keeps = (edit_table if isinstance(target, dict) else edit_array)(rng, doc, target)
            data = without_empty_tables(tomli.loads(doc.as_string()))
            assert data == without_empty_tables(dict(doc)), (seed, text)
            assert not keeps or comments(doc) == before, (seed, text)
            assert len(set(re.findall("\r?\n", doc.as_string()))) < 2, (seed, text)
        assert copy.deepcopy(doc) == doc
        assert without_empty_tables(tomli.loads(kit.dumps(doc, sort_keys=True))) == data


@given(st.text("'\"\\\r\n\t\x1b #anu"), st.booleans(), st.booleans())
def test_a_string_in_any_quotes_reads_back(text, literal, multiline):
    try:
        item = kit.string(text, literal=literal, multiline=multiline)
    except kit.exceptions.InvalidStringError:
        assert literal
    else:
        assert tomli.loads(kit.dumps({"s": item, "t": item + text})) == {"s": text, "t": text * 2}
