"""File locks that the operating system releases when their holder ends, however it ends."""

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from assimilab.errors import say

if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


def try_lock(path: Path) -> int | None:
    """The descriptor that holds the lock until it is closed, or None if another holds it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        _lock(descriptor)
    except (BlockingIOError, PermissionError):
        os.close(descriptor)
        return None
    return descriptor


def is_locked(path: Path) -> bool:
    descriptor = try_lock(path)
    if descriptor is not None:
        os.close(descriptor)
    return descriptor is None


@contextmanager
def exclusive(path: Path) -> Iterator[int]:
    """Holds the lock, waiting for it as long as it takes."""
    attempts = 0
    while (descriptor := try_lock(path)) is None:
        attempts += 1
        if attempts == 10:
            say("waiting for another launcher to finish its set-up")
        time.sleep(0.1)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


def keep_only_used(folder: Path) -> None:
    """Keeps a folder while this process lives, and removes those beside it that nobody keeps.

    Call it under an exclusive lock.
    """
    descriptor = try_lock(folder / "users" / str(os.getpid()))
    if descriptor is not None:
        os.set_inheritable(descriptor, True)  # so that the lock survives becoming a kernel
    for other in folder.parent.iterdir():
        if not _in_use(other):
            shutil.rmtree(other, ignore_errors=True)


def _in_use(folder: Path) -> bool:
    used = False
    for user in folder.glob("users/*"):
        if is_locked(user):
            used = True
        else:
            user.unlink()
    return used
