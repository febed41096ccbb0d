"""Loading and saving. The core tests every kind of file; this is what Python sees of it."""

import errno
import io
import os
import pickle
import shutil
import struct
import sys
import tempfile
from pathlib import Path

import pytest

import tomlrs
from support import posix_only, run_python

OLD = b"old = 1\n"
NOBODY, OTHER_GROUP = 65534, 12345


@pytest.fixture
def file(tmp_path):
    file = tmp_path / "tools.toml"
    file.write_bytes(OLD)
    return file


def refused_as_changed(doc, file):
    before = file.read_bytes()
    with pytest.raises(tomlrs.TOMLError, match=file.name) as raised:
        doc.save(file, if_unchanged=True)
    return raised.value.kind == "changed" and file.read_bytes() == before


def test_if_unchanged_refuses_to_overwrite_another_writer(file):
    first, second = tomlrs.Document.load(file), tomlrs.Document.load(file)
    first["drill"], second["plane"] = 2, 3
    first.save(file, if_unchanged=True)
    assert refused_as_changed(second, file)
    second.save(file)
    assert tomlrs.load(file) == {"old": 1, "plane": 3}
    assert refused_as_changed(first, file)


def test_if_unchanged_knows_its_own_saves(file):
    with file.open("rb") as opened:
        doc = tomlrs.Document.load(opened)
    for count in range(3):
        doc["count"] = count
        doc.save(file.with_name("backup.toml"))
        doc.save(str(file), if_unchanged=True)
    assert tomlrs.load(file) == {"old": 1, "count": 2}


def test_if_unchanged_lets_a_new_document_make_a_file_but_not_replace_one(file):
    doc = tomlrs.Document()
    doc["a"] = 1
    doc.save(file.with_name("new.toml"), if_unchanged=True)
    assert tomlrs.load(file.with_name("new.toml")) == {"a": 1}
    assert refused_as_changed(doc, file)


@pytest.mark.parametrize("load", [tomlrs.load, tomlrs.Document.load])
def test_a_fault_in_the_text_names_the_file(file, load):
    file.write_bytes(b"a = 1\na = 2\n")
    with pytest.raises(tomlrs.TOMLDecodeError) as unnamed:
        load(io.BytesIO(file.read_bytes()))
    assert unnamed.value.filename is None
    with file.open("rb") as opened:
        for source in (file, str(file), opened):
            with pytest.raises(tomlrs.TOMLDecodeError) as raised:
                load(source)
            error = pickle.loads(pickle.dumps(raised.value))
            assert (str(error), error.filename) == (f"{file}: {unnamed.value}", str(file))
            assert error.message == unnamed.value.message


def test_errors_of_the_system_are_pythons_own(tmp_path):
    absent = tmp_path / "absent" / "a.toml"
    for use in (tomlrs.load, tomlrs.Document().save, lambda path: tomlrs.dump({}, path)):
        with pytest.raises(FileNotFoundError) as raised:
            use(absent)
        assert (raised.value.errno, raised.value.filename) == (errno.ENOENT, str(absent))
        assert "os error" not in str(raised.value) and str(raised.value).count("a.toml") == 1
    if os.name == "nt":
        assert raised.value.winerror in (2, 3)
    with pytest.raises((IsADirectoryError, PermissionError)):
        tomlrs.dump({}, tmp_path)


@posix_only
def test_save_keeps_permissions_links_and_line_ends(file):
    link, twin = file.with_name("link.toml"), file.with_name("twin.toml")
    file.write_bytes(b"a = 1\r\n")
    file.chmod(0o640)
    link.symlink_to(file)
    os.link(file, twin)
    doc = tomlrs.Document.load(link)
    doc["b"] = 2
    doc.save(link)
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (b"a = 1\r\nb = 2\r\n", 0o640)
    assert link.is_symlink() and twin.read_bytes() == file.read_bytes()


@posix_only
def test_standard_output_is_written_to():
    program = "import tomlrs; print('# first', flush=True); tomlrs.dump({'a': 1}, '/dev/stdout')"
    assert run_python(program) == "# first\na = 1\n"


@pytest.fixture
def users_file():
    """A file and its folder, both of a user who is not root. pytest's folders are private."""
    folder = Path(tempfile.mkdtemp())
    file = folder / "tools.toml"
    file.write_bytes(OLD)
    if os.geteuid() == 0:
        for each in (folder, file):
            os.chown(each, NOBODY, NOBODY)
    yield file
    folder.chmod(0o700)
    shutil.rmtree(folder)


def save_as_user(file, room=None):
    """The name of the error, or "saved". With `room`, no file may grow beyond so many bytes."""
    program = f"""
        import errno, os, resource, tomlrs
        doc = tomlrs.Document("new = '" + "x" * 5000 + "'")
        if os.geteuid() == 0:
            os.setgroups([])
            os.setgid({NOBODY})
            os.setuid({NOBODY})
        if {room}:
            resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))
        try:
            doc.save({str(file)!r})
            print("saved")
        except OSError as error:
            print(errno.errorcode[error.errno])
    """
    outcome = run_python(program, "-B").strip()
    assert list(tomlrs.load(file)) == ["new"] if outcome == "saved" else file.read_bytes() == OLD
    assert not [name for name in os.listdir(file.parent) if not name.endswith(".toml")]
    return outcome


@posix_only
def test_a_read_only_file_is_refused(users_file):
    users_file.chmod(0o444)
    assert save_as_user(users_file) == "EACCES"


@posix_only
@pytest.mark.parametrize("folder_mode", [0o755, 0o555])
def test_a_full_disk_leaves_the_old_text_in_any_folder(users_file, folder_mode):
    link = users_file.with_name("link.toml")
    link.symlink_to(users_file.name)
    users_file.parent.chmod(folder_mode)
    assert save_as_user(link, room=1000) == "EFBIG"
    assert save_as_user(link) == "saved" and link.is_symlink()


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root gives files away")
@pytest.mark.parametrize("owner", [NOBODY, 0])
def test_a_foreign_group_and_owner_stay(users_file, owner):
    os.chown(users_file, owner, OTHER_GROUP)
    users_file.chmod(0o666)
    assert save_as_user(users_file) == "saved"
    assert (users_file.stat().st_uid, users_file.stat().st_gid) == (owner, OTHER_GROUP)


@pytest.mark.skipif(sys.platform != "linux", reason="this is how Linux stores an ACL")
def test_an_acl_stays(users_file):
    # Version 2, then tag, permissions and id: the owner, user 12345, the group, the mask, others.
    entries = [(1, 6, -1), (2, 4, 12345), (4, 0, -1), (16, 4, -1), (32, 0, -1)]
    acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(users_file, "system.posix_acl_access", acl)
    except OSError as error:
        assert error.errno == errno.ENOTSUP
        pytest.skip("the file system has no ACLs")
    assert save_as_user(users_file) == "saved"
    assert os.getxattr(users_file, "system.posix_acl_access") == acl
