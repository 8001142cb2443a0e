"""The child processes in which code that is named by text runs: one for each version of it."""

import atexit
import pickle
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from grundy_ref.core.errors import VariantError
from grundy_ref.core.system.alarm import TimeIsUp, alarm
from grundy_ref.core.system.children import Child, ChildDied, after, kept_child
from grundy_ref.solving.variants.loading import Importer
from grundy_ref.solving.variants.opened import Opened, are_unchanged
from grundy_ref.solving.variants.references import Files, Reference

T = TypeVar("T")

IMPORT_SECONDS = 30

_importers: list[Importer] = []  # in a child: its own
_opened: dict[object, Opened] = {}  # by the user's code; in a child, all is that of one
_loaded: ContextVar[dict[Reference, Any]] = ContextVar("loaded")  # the functions of this run


class Host(NamedTuple):
    """A child that has loaded the user's code that is called `name`."""

    name: str
    child: Child

    def call(
        self,
        function: Callable[[], T],
        hear: Callable[[Any], object] = lambda _: None,
        seconds: float | None = None,
    ) -> T:
        """As `Child.call`, with a crash as the fault of the user's code."""
        try:
            return self.child.call(function, hear, after(seconds))
        except ChildDied as death:
            raise VariantError(f"{self.name} crashed ({death})") from None


@contextmanager
def hosting(references: Sequence[Reference]) -> Iterator[Host]:
    """A child with this code. One that has opened a file that was edited since gives way."""
    code = frozenset((one.folder, one.files or one.text.rpartition(":")[0]) for one in references)
    load = partial(_load_all, {one: _on_disk(one) for one in references})
    while True:
        with kept_child(code) as child:
            host, is_loaded = Host(" and ".join(map(str, references)), child), False
            try:
                is_loaded = host.call(load, seconds=IMPORT_SECONDS)
            except TimeoutError:
                raise _import_hangs(host.name) from None
            finally:
                if not is_loaded:  # a module may be half loaded
                    child.end(gently=True)
            if is_loaded:
                yield host
                return


def _import_hangs(name: str) -> VariantError:
    advice = "move slow work from the top of the file into a function"
    return VariantError(f"{name} timed out: its import took over {IMPORT_SECONDS} s; {advice}")


def opened_by(name: str, references: Iterable[Reference]) -> Opened:
    """The files of this code so far, since what it has read may live on in its variables."""
    known = [one.folder / file for one in map(_on_disk, references) for file, _ in one.files]
    return _opened.setdefault(None if _importers else name, Opened(known))


def _on_disk(reference: Reference) -> Reference:
    """The reference with a folder that has its files: its own, or else a temporary copy."""
    folder, files = reference.folder, reference.files
    if all((folder / f).is_file() and (folder / f).read_bytes() == code for f, code in files):
        return reference
    return replace(reference, folder=_copy_of(files))


@cache
def _copy_of(files: Files) -> Path:
    folder = Path(tempfile.mkdtemp(prefix="grundy-ref-")).resolve()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for file, code in files:
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_bytes(code)
        (folder / file).chmod(0o700)  # it may be a program
    return folder


def _load_all(on_disk: dict[Reference, Reference]) -> bool:
    """In the child. It is false if the child has read a file that was edited since."""
    if not _importers:
        _importers.append(Importer(on_disk.values()))
        _importers[0].install()
        sys.dont_write_bytecode = True  # which would hide a second edit within the same second
    opened = opened_by("", on_disk.values())
    if not are_unchanged(opened.files()):
        return False
    with opened.watching():
        _loaded.set({one: _importers[0].load(there) for one, there in on_disk.items()})
    return True


@contextmanager
def loaded_here(references: Iterable[Reference]) -> Iterator[None]:
    """Load them in this process for the block, since a Python object must run beside them."""
    on_disk = {one: _on_disk(one) for one in references}
    importer = Importer(on_disk.values())
    with importer.installed():
        try:
            with alarm(IMPORT_SECONDS):
                token = _loaded.set({one: importer.load(there) for one, there in on_disk.items()})
        except TimeIsUp:
            raise _import_hangs(" and ".join(map(str, on_disk))) from None
        try:
            yield
        finally:
            _loaded.reset(token)


def loaded(value: Any) -> Any:
    """The function of a Reference that this process has loaded; any other value stays as it is."""
    return _loaded.get()[value] if isinstance(value, Reference) else value


def can_travel(values: Iterable[object]) -> bool:
    """Whether a child could use these values. A function stays with the caller that made it."""
    values = [value for value in values if not isinstance(value, Reference)]
    try:
        return not any(map(callable, values)) and b"__main__" not in pickle.dumps(values)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False


def where_loaded(values: Sequence[Any], function: Callable[[], T]) -> T:
    """Call the function in a process that has loaded the references among the `values`."""
    references = [value for value in values if isinstance(value, Reference)]
    if all(one in _loaded.get({}) for one in references):
        return function()
    if can_travel(values):
        with hosting(references) as host:
            return host.call(function)
    with loaded_here(references):
        return function()
