"""The `install-kernel` command: offering the kernel to a Jupyter or VS Code of the user's own."""

import json
import os
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir

from assimilab import kernel
from assimilab.files import write_whole
from assimilab.layout import Layout
from assimilab.python_env import python_command
from assimilab.settings import Settings
from assimilab.toolchain import Jdk


def install(layout: Layout, jdk: Jdk, settings: Settings, prefix: Path | None) -> str:
    """Writes the kernel's spec for this user, or under a Python's prefix. Returns a report."""
    # An editor started from the desktop sees none of the shell's variables.
    names = ("SCALE", "SEED", "STORE", "STORE_LIMIT", "SPARK", "PYTHON", "HEAP", "JAVA_OPTIONS")
    chosen = {
        name: settings.variables().get(name, os.environ[name])
        for name in (f"ASSIMILAB_{n}" for n in names)
        if os.environ.get(name, "").strip()
    }
    if os.environ.get("ASSIMILAB_HOME", "").strip():
        chosen["ASSIMILAB_HOME"] = str(layout.state)
    for name in ("SPARK_HOME", "SPARK_CONF_DIR", "HADOOP_CONF_DIR"):
        if settings.spark and os.environ.get(name):
            chosen[name] = str(Path(os.environ[name]).expanduser().absolute())
    chosen["JAVA_HOME"] = str(jdk.home)
    spec = kernel.spec(python_command(layout, layout.launcher, "kernel"))
    spec["env"] = {name: value.replace("$", "$$") for name, value in chosen.items()}

    data = prefix.absolute() / "share/jupyter" if prefix else Path(jupyter_data_dir())
    folder = data / "kernels" / kernel.IDENTITY["name"]
    write_whole(folder / "kernel.json", json.dumps(spec, indent=2) + "\n")
    return "\n".join(
        [
            f"Registered the kernel {kernel.IDENTITY['display_name']!r} in {folder}",
            *(f"  with {name}={value}" for name, value in chosen.items()),
            "Choose it in Jupyter or VS Code. To remove it, delete that folder.",
        ]
    )
