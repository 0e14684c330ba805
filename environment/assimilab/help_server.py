"""The extension of Jupyter's server that shows the manual and the API to those with its token."""

import asyncio
import html
import mimetypes
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from urllib.parse import quote

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.serverapp import ServerApp
from tornado import web

from assimilab import api_site
from assimilab.errors import LabError
from assimilab.layout import Layout
from assimilab.toolchain import find_jdk

Files = Mapping[str, str | bytes]
"""The files of a site, by their paths in it."""

_SECONDS_BEFORE_NOTICE = 2
# Windows takes these from its registry, where they are often wrong.
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


class _Site:
    """Pages that are made in the background when they are first asked for."""

    def __init__(self, name: str, make: Callable[[], Files]) -> None:
        self.name = name
        self._make = make
        self._made: Future[Files] | None = None

    def files(self, afresh: bool) -> Future[Files]:
        if self._made is None or (afresh and self._made.done()):
            self._made = Future()
            # Not an executor's thread, for which a server that is stopped would wait.
            threading.Thread(target=self._fill, args=[self._made], daemon=True).start()
        return self._made

    def _fill(self, future: Future[Files]) -> None:
        try:
            future.set_result(self._make())
        except Exception as error:  # the request that waits reports it
            future.set_exception(error)


class _Pages(JupyterHandler):
    def initialize(self, site: _Site) -> None:
        self._site = site

    @web.authenticated
    async def get(self, name: str) -> None:
        # The Help menu asks for no name, and so gets pages that follow the source as it is.
        made = self._site.files(afresh=not name)
        if not name:
            self.redirect("index.html")
            return
        await asyncio.wait([asyncio.wrap_future(made)], timeout=_SECONDS_BEFORE_NOTICE)
        if not made.done():
            self.set_header("Refresh", "0")
            self._notice(202, f"Making the {self._site.name}. It opens here in some seconds.")
            return
        try:
            content = made.result().get(name)
        except (LabError, OSError) as error:
            self._notice(500, f"The {self._site.name} could not be made: {error}")
            return
        if content is None:
            self._notice(404, f"The {self._site.name} has no page {name}.")
            return
        kind = _TYPES.get(name.rpartition(".")[2]) or mimetypes.guess_type(name)[0] or "text/plain"
        self.set_header("Content-Type", f"{kind}; charset=utf-8" if "text/" in kind else kind)
        self.write(content)

    def _notice(self, status: int, text: str) -> None:
        self.set_status(status)
        self.write(
            f"<!doctype html><title>assimilab {self._site.name}</title>"
            '<link rel="icon" href="data:,">'
            f'<p style="margin:3em;font:16px system-ui;white-space:pre-wrap">{html.escape(text)}'
        )


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    layout = Layout.current()
    notebooks = server.config.AssimilabHelp.get("notebooks")

    def manual() -> Files:
        from assimilab import website  # which takes a second to import

        in_lab = notebooks and f"{server.base_url}lab/tree/{quote(notebooks)}"
        return website.manual(layout, in_lab)

    def api() -> Files:
        return api_site.pages(layout, find_jdk())

    sites = {"manual": _Site("manual", manual), "api": _Site("API", api)}
    routes = [
        (f"{server.base_url}assimilab/{name}/(.*)", _Pages, {"site": site})
        for name, site in sites.items()
    ]
    server.web_app.add_handlers(".*$", routes)  # type: ignore[no-untyped-call]
