"""Starting JupyterLab, with all its files under the launcher's own folder."""

import json
from pathlib import Path
from typing import NoReturn

from assimilab import kernel
from assimilab.files import write_whole
from assimilab.layout import Layout
from assimilab.processes import become, child_environment
from assimilab.python_env import python_command
from assimilab.settings import Settings


def open_lab(layout: Layout, settings: Settings, arguments: list[str]) -> NoReturn:
    home = layout.state / "jupyter"
    # Each kernel starts through the launcher, so a restart picks up changed library source.
    spec = kernel.spec(python_command(layout, layout.launcher, "kernel"))
    _write_json(home / "data/kernels" / kernel.IDENTITY["name"] / "kernel.json", spec)
    _write_json(home / "config/jupyter_server_config.json", _server_config(layout))
    _write_json(home / "config/labconfig/page_config.json", _PAGE_CONFIG)
    _write_json(home / "config/labconfig/default_setting_overrides.json", _DEFAULT_SETTINGS)
    folders = {
        "JUPYTER_CONFIG_DIR": home / "config",
        "JUPYTER_DATA_DIR": home / "data",
        "JUPYTER_RUNTIME_DIR": home / "runtime",
        "JUPYTERLAB_SETTINGS_DIR": home / "settings",
        "JUPYTERLAB_WORKSPACES_DIR": home / "workspaces",
        "IPYTHONDIR": home / "ipython",
    }
    environment = child_environment() | settings.variables()
    environment |= {name: str(folder) for name, folder in folders.items()}
    for foreign in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH", "JUPYTER_NO_CONFIG", "JUPYTERLAB_DIR"):
        environment.pop(foreign, None)
    if not environment.get("JUPYTER_TOKEN"):
        environment.pop("JUPYTER_TOKEN", None)  # an empty one would turn the token off
    become([layout.python, "-I", "-X", "utf8", "-m", "jupyterlab", *arguments], environment)


def _server_config(layout: Layout) -> dict[str, object]:
    start = "/lab/tree/notebooks/start.ipynb"
    return {
        "ServerApp": {
            "ip": "127.0.0.1",
            "root_dir": str(layout.root),
            "allow_root": True,
            "jpserver_extensions": {"jupyter_lsp": False, "jupyter_server_terminals": True},
        },
        "LabApp": {
            "default_url": start,
            "news_url": None,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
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
    "@jupyterlab/notebook-extension:tracker": {
        "codeCellConfig": {"indentUnit": "2"},
        "autoStartDefaultKernel": True,
    },
}


def _write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content, indent=2) + "\n")
