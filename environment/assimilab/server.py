"""Starting JupyterLab, with all its files under the launcher's own folder."""

import glob
import importlib.resources
import json
from pathlib import Path
from typing import NoReturn
from urllib.parse import quote

from assimilab import kernel, workspace
from assimilab.errors import say
from assimilab.files import digest, write_whole
from assimilab.layout import Installed, Layout
from assimilab.processes import become, child_environment
from assimilab.python_env import python_command
from assimilab.settings import Settings

# Not `-m jupyterlab`, which would import whatever the working folder holds.
# In its place comes the folder from which a checkout's server imports our extension.
_JUPYTERLAB = (
    "import sys; del sys.path[0]; sys.path.insert(0, sys.argv.pop(1));"
    " from jupyterlab.labapp import main; sys.exit(main())"
)


def open_lab(layout: Layout, settings: Settings, arguments: list[str]) -> NoReturn:
    home = shared = layout.state / "jupyter"
    root: Path | None = layout.root
    start: Path | None = layout.notebooks / "start.ipynb"
    if isinstance(layout, Installed):
        root, start = _users_folder(layout, arguments)
        # Labs in several folders may run at once, each with its own open tabs.
        home = shared / digest([str(layout.python), str(root or Path.cwd())])
    # Each kernel starts through the launcher, so a restart picks up changed library source.
    spec = kernel.spec(python_command(layout, layout.launcher, "kernel"))
    _write_json(home / "data/kernels" / kernel.IDENTITY["name"] / "kernel.json", spec)
    _write_json(home / "config/jupyter_server_config.json", _server_config(root, start))
    _write_json(home / "config/labconfig/page_config.json", _PAGE_CONFIG)
    _write_json(home / "config/labconfig/default_setting_overrides.json", _DEFAULT_SETTINGS)
    folders = {
        "JUPYTER_CONFIG_DIR": home / "config",
        "JUPYTER_DATA_DIR": home / "data",
        "JUPYTER_RUNTIME_DIR": home / "runtime",
        "JUPYTERLAB_SETTINGS_DIR": shared / "settings",
        "JUPYTERLAB_WORKSPACES_DIR": home / "workspaces",
        "IPYTHONDIR": home / "ipython",
    }
    environment = child_environment() | settings.variables()
    environment |= {name: str(folder) for name, folder in folders.items()}
    for foreign in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH", "JUPYTER_NO_CONFIG", "JUPYTERLAB_DIR"):
        environment.pop(foreign, None)
    if not environment.get("JUPYTER_TOKEN"):
        environment.pop("JUPYTER_TOKEN", None)  # an empty one would turn the token off
    if "ASSIMILAB_HOME" in environment:
        environment["ASSIMILAB_HOME"] = str(layout.state)  # a kernel works in another folder
    become(python_command(layout, "-c", _JUPYTERLAB, layout.environment, *arguments), environment)


def _users_folder(layout: Layout, arguments: list[str]) -> tuple[Path | None, Path | None]:
    """The folder to serve and the notebook to open, each None where JupyterLab decides."""
    named = [Path(word) for word in arguments if word[:1] != "-" and Path(word).exists()]
    if named and named[0].is_dir():
        root = own = named[0].resolve()
    elif named or any(w.startswith(("--notebook-dir", "--ServerApp.root_dir")) for w in arguments):
        return None, None
    else:
        here, found = Path.cwd(), workspace.find()
        own = found or here / workspace.DEFAULT_NAME
        root = own if here.is_relative_to(own) else here
        if not found:
            workspace.create(layout, own)
            say(f"copied the notebooks to {own}, for you to edit")
    start = own / "notebooks/start.ipynb"
    return root, start if start.is_file() else None


def _server_config(root: Path | None, start: Path | None) -> dict[str, object]:
    page = f"/tree/{quote(start.relative_to(root).as_posix())}" if root and start else ""
    notebooks = start.parent.relative_to(root).as_posix() if root and start else None
    extensions = str(importlib.resources.files("assimilab") / "labextensions")
    return {
        "AssimilabHelp": {"notebooks": notebooks},
        "ServerApp": {
            "ip": "127.0.0.1",
            **({"root_dir": str(root)} if root else {}),
            "allow_root": True,
            "jpserver_extensions": {
                "assimilab.help_server": True,
                "jupyter_lsp": False,
                "jupyter_server_terminals": True,
            },
        },
        "LabApp": {
            "default_url": f"/lab{page}",
            "news_url": None,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
            # JupyterLab reads a folder as a pattern to find extensions, but as it is to serve them.
            "extra_labextensions_path": [extensions, glob.escape(extensions)],
        },
        "KernelSpecManager": {"allowed_kernelspecs": [kernel.IDENTITY["name"]]},
        "MappingKernelManager": {
            "default_kernel_name": kernel.IDENTITY["name"],
            "kernel_info_timeout": 600,  # a kernel may have to build the library first
        },
    }


_PAGE_CONFIG = {
    "disabledExtensions": {
        "@jupyterlab/apputils-extension:announcements": True,
        "@jupyterlab/extensionmanager-extension": True,
        "@jupyterlab/lsp-extension": True,
    },
    "buildAvailable": False,
    "buildCheck": False,
    # The default list hides JJava's only sign of life, leaving it "Unknown" until a cell runs.
    "untracked_message_types": ["interrupt_request", "shutdown_request"],
}

_DEFAULT_SETTINGS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    "@jupyterlab/mainmenu-extension:plugin": {
        "menus": [
            {
                "id": "jp-mainmenu-help",
                "items": [
                    {"command": "assimilab:manual", "rank": 0.01},
                    {"command": "assimilab:api", "rank": 0.02},
                    {"type": "separator", "rank": 0.03},
                ],
            }
        ]
    },
    "@jupyterlab/notebook-extension:tracker": {
        "codeCellConfig": {"indentUnit": "2"},
        "autoStartDefaultKernel": True,
    },
}


def _write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content, indent=2) + "\n")
