"""A bug in the native module is an ordinary error, and a document that met one is poisoned."""

import pickle

import pytest

import tomlrs
from tomlrs._tomlrs import provoke_panic


def kind_of(call, *arguments):
    with pytest.raises(tomlrs.TOMLError) as raised:
        call(*arguments)
    return raised.value.kind


def test_a_panic_is_an_error_of_ours():
    assert kind_of(provoke_panic) == "internal"
    assert tomlrs.loads("a = 1") == {"a": 1}


@pytest.mark.parametrize("in_edit", [False, True])
def test_a_panic_poisons_the_document_and_its_views(in_edit, tmp_path):
    doc, file = tomlrs.Document("[t]\na = [1]\n"), tmp_path / "a.toml"
    array, copy = doc["t"]["a"], doc.copy()
    assert kind_of(doc._handle.provoke_panic, in_edit) == "internal"
    for call in (str, repr, len, list, pickle.dumps, tomlrs.dumps, tomlrs.Document.walk):
        assert kind_of(call, doc) == "internal"
    assert kind_of(doc.set_in, "b", 1) == kind_of(array.append, 2) == "internal"
    assert kind_of(doc.update_to, {}) == kind_of(copy.set_in, "b", array) == "internal"
    assert kind_of(doc.save, file) == "internal" and not file.exists()
    assert str(copy) == "[t]\na = [1]\n"
