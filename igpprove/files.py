"""Writing files so that nothing is lost."""

import os
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from igpprove.trusted.errors import InputError, Place


def _descriptor(path: Path) -> int | None:
    """The open stream that a path such as /dev/stdout stands for, even if that is a file."""
    numbers = [1, 2]
    if path.name.isdecimal() and os.path.realpath(path.parent) == os.path.realpath("/dev/fd"):
        numbers = [int(path.name)]
    for number in numbers:
        with suppress(OSError, OverflowError):
            if os.path.samestat(path.stat(), os.fstat(number)):
                return number
    return None


def is_folder(name: str) -> bool:
    return name.endswith(("/", os.sep)) or os.path.isdir(name)


def is_stream(path: Path) -> bool:
    """Devices, pipes and the program's own output are added to, and never replaced."""
    if os.path.exists(path) and not os.path.isfile(path):
        return not os.path.isdir(path)
    return _descriptor(path) is not None


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cure = "Choose another path, or free some space."
        if isinstance(error, PermissionError):
            cure = "Choose another path, or make its folder writable."
        raise InputError(f"cannot write: {error.strerror}", cure, Place(str(path))) from error


@contextmanager
def _draft(folder: Path) -> Iterator[BinaryIO]:
    """A new file in the folder, which is gone afterwards unless it was renamed."""
    path = folder / f".igpprove-{os.urandom(6).hex()}.tmp"
    with path.open("xb") as stream:
        try:
            yield stream
        finally:
            path.unlink(missing_ok=True)


def _target(path: Path) -> Path:
    """The file behind any symbolic links, if it may be replaced."""
    place, target = Place(str(path)), Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError("this is a folder, not a file", "Add a file name.", place)
    for folder in (path.parent, target.parent):
        if not folder.is_dir():
            cause = f"the folder {folder} does not exist"
            raise InputError(cause, "Create it, or choose another path.", place)
    with suppress(FileNotFoundError):
        # The mode is asked too, since the system would let root write anything.
        is_marked = not target.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
        if is_marked or not os.access(target, os.W_OK):
            cure = "Make it writable, or choose another path."
            raise InputError("this file is read-only", cure, place)
    return target


def check_writable(path: Path) -> None:
    """Refuse a destination now that would fail after a long search, by taking the first steps."""
    with _reported(path):
        if not is_stream(path):
            with _draft(_target(path).parent):
                pass
        elif (number := _descriptor(path)) is not None:
            os.write(number, b"")
        elif not os.access(path, os.W_OK):
            cause = "no permission to write here"
            raise InputError(cause, "Choose another path.", Place(str(path)))


def _is_family_file(path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix not in (".json", ".csv", ".tsv") or not (path.is_file() and os.access(path, os.R_OK)):
        return suffix in (".yaml", ".yml")
    with path.open("rb") as stream:
        start = stream.read(10_000)
    if suffix == ".json":
        has_function = any(
            key in start for key in (b'"values"', b'"slopes"', b'"points"', b'"breakpoints"')
        )
        return has_function and b'"family"' not in start
    return bool(start) and not start.startswith((b"{", b"<"))  # else it is an earlier result


def check_result_path(path: Path) -> None:
    """`--junit *.yaml`, with the path forgotten, must not cost the user a family."""
    check_writable(path)
    if _is_family_file(path):
        cause = "this path is for a result, but it names a family file"
        raise InputError(cause, "Give the result a path of its own.", Place(str(path)))


def make_folder(path: Path) -> None:
    """Create the last component only: a missing parent is more likely a typing error."""
    with _reported(path):
        if path.is_file():
            cause = "this is a file, not a folder"
            raise InputError(cause, "Give the folder another name.", Place(str(path)))
        if not path.is_dir():
            _target(path).mkdir()
        with _draft(path):
            pass


def _save(stream: BinaryIO, data: bytes) -> None:
    stream.write(data)
    stream.flush()
    os.fsync(stream.fileno())


def _can_stand_in(draft: Path, target: Path) -> bool:
    """Give the draft the target's owner and permissions. False if a rename would lose something."""
    if not target.exists():
        return True
    old = target.stat()
    try:
        os.chown(draft, old.st_uid, old.st_gid)
        shutil.copystat(target, draft)
    except OSError:
        return False
    return old.st_nlink == 1


def _overwrite(target: Path, data: bytes) -> None:
    """Change the file itself. It grows first, so that a full disk leaves the old content whole."""
    size = target.stat().st_size
    try:
        with target.open("ab") as stream:
            _save(stream, data[size:])
    except BaseException:
        os.truncate(target, size)
        raise
    with target.open("r+b") as stream:
        _save(stream, data)
        stream.truncate()


def write(path: Path, content: str | bytes) -> None:
    """Replace a file in one step: a reader sees the old content or the new, never a part.

    Only where that would cut a hard link or change the owner is the file overwritten instead.
    """
    data = content.encode() if isinstance(content, str) else content
    with _reported(path):
        if (number := _descriptor(path)) is not None:
            with open(number, "wb", closefd=False) as stream:
                stream.write(data)
        elif is_stream(path):
            path.write_bytes(data)
        else:
            target = _target(path)
            with _draft(target.parent) as draft:
                if _can_stand_in(Path(draft.name), target):
                    _save(draft, data)
                    os.replace(draft.name, target)
                else:
                    _overwrite(target, data)
