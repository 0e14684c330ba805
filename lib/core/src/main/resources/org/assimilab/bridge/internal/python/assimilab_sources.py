"""Runs the user's modules as Java read them, and says when they read what Java does not know of."""

import importlib.util
import linecache
import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

notes: list[str] = []
"""What the user should hear, which goes to Java before the next reply."""

_DATA = {".csv", ".eqx", ".h5", ".msgpack", ".npy", ".npz", ".pkl", ".pt", ".pth", ".safetensors"}


class UsageError(Exception):
    """A mistake whose message says all, so that it needs no traceback."""


class _Loader(SourceFileLoader):
    """Neither a later edit nor a stale file in __pycache__ can reach what this compiles."""

    def __init__(self, name: str, path: str, source: bytes) -> None:
        super().__init__(name, path)
        self.source = source

    def get_code(self, fullname: str) -> CodeType:
        lines = importlib.util.decode_source(self.source).splitlines(keepends=True)
        linecache.cache[self.path] = (len(self.source), None, lines, self.path)
        return compile(self.source, self.path, "exec", dont_inherit=True)


class Sources:
    """The files of one version. The working folder is theirs."""

    def __init__(self, main: str, modules: dict[str, bytes], data: list[str]) -> None:
        self.folder = Path.cwd()
        self.main = self.folder / main
        self._modules = {(self.folder / name).resolve(): text for name, text in modules.items()}
        self._known = {*self._modules, *((self.folder / name).resolve() for name in data)}
        self._installed = [Path(each).resolve() for each in (sys.prefix, sys.base_prefix)]
        self._module: ModuleType | None = None
        sys.path.insert(0, str(self.folder))
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        sys.addaudithook(self._audit)

    def module(self) -> ModuleType:
        if self._module is None:
            name = self.main.stem
            name = name if name.isidentifier() and name not in sys.modules else "assimilab_model"
            loader = _Loader(name, str(self.main), self._modules[self.main.resolve()])
            spec = importlib.util.spec_from_file_location(name, self.main, loader=loader)
            assert spec is not None
            module = sys.modules[name] = importlib.util.module_from_spec(spec)
            loader.exec_module(module)
            self._module = module
        return self._module

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        if spec is not None and spec.origin and not self._is_installed(spec.origin):
            file = Path(spec.origin).resolve()
            if file in self._modules:
                spec.loader = _Loader(name, spec.origin, self._modules[file])
            elif path is None or self.folder in file.parents:
                self._notice(file.parent if file.stem == "__init__" else file, file)
        return spec

    def _audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event != "open" or not isinstance(arguments[0], (str, os.PathLike)):
            return
        name = os.fsdecode(arguments[0])
        if arguments[2] & (os.O_WRONLY | os.O_RDWR) or self._is_installed(name):
            return
        file = Path(name).resolve()
        near = self.folder in file.parents and not file.suffix.startswith(".py")
        if (near or file.suffix in _DATA) and file.is_file():
            self._notice(file, file)

    def _is_installed(self, name: str) -> bool:
        if "site-packages" in name or "dist-packages" in name:
            return True
        return any(prefix in Path(name).resolve().parents for prefix in self._installed)

    def _notice(self, shown: Path, file: Path) -> None:
        if file not in self._known:
            self._known.add(file)
            shown = shown.relative_to(self.folder) if self.folder in shown.parents else shown
            notes.append(
                f"{self.main.name} reads {shown}, whose edits will go unnoticed: "
                "name it with uses(Path.of(...))."
            )
