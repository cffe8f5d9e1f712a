"""Writing files so that nothing is lost."""

import os
from pathlib import Path

from igpprove.errors import InputError, Place


def check_writable(path: Path) -> None:
    """Refuse a destination now that would fail after a long search."""
    place = Place(str(path))
    try:
        if path.is_dir():
            raise InputError("this is a folder, not a file", "Add a file name.", place)
        if not path.parent.is_dir():
            cause = f"the folder {path.parent} does not exist"
            raise InputError(cause, "Create it, or choose another path.", place)
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError("no permission to write here", "Choose another path.", place)
    except OSError as error:
        raise _unwritable(path, error) from error


def check_result_path(path: Path) -> None:
    """`--junit *.yaml`, with the path forgotten, must not cost the user a family."""
    check_writable(path)
    is_family = path.suffix.lower() in (".yaml", ".yml")
    if path.suffix.lower() == ".json" and path.is_file() and os.access(path, os.R_OK):
        with path.open("rb") as stream:
            start = stream.read(10_000)
        is_family = b'"breakpoints"' in start and b'"family"' not in start
    if is_family:
        cause = "this path is for a result, but it names a family file"
        raise InputError(cause, "Give the result a path of its own.", Place(str(path)))


def make_folder(path: Path) -> None:
    """Create the last component only: a missing parent is more likely a typing error."""
    if not path.is_dir():
        check_writable(path)
        try:
            path.mkdir()
        except OSError as error:
            raise _unwritable(path, error) from error


def write(path: Path, content: str | bytes) -> None:
    """Replace a file in one step: a reader sees the old content or the new, never a part."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        draft = target.with_name(f".igpprove-{os.getpid()}.tmp")
        try:
            with draft.open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from error


def _unwritable(path: Path, error: OSError) -> InputError:
    cause = f"cannot write: {error.strerror}"
    return InputError(cause, "Choose another path, or free some space.", Place(str(path)))
