"""A plain static host on the loopback address, which serves the built site under a sub-path."""

import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit

SITE = Path(__file__).parents[2] / "site"
PREFIX = "/some/sub-path/"
# Safari's and older Firefox's workers have no Promise Integration, so this one gets none.
WITHOUT_JSPI = b"for (const n of ['Suspending', 'Suspender', 'promising']) delete WebAssembly[n];\n"


class _Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        if path == "/favicon.ico":  # A browser asks the host for this of its own accord.
            path = f"{PREFIX}course/tree{path}"
        inside = path.removeprefix(PREFIX) if path.startswith(PREFIX) else "outside-the-site"
        return super().translate_path(f"/{inside}")

    def send_head(self):
        file = Path(self.translate_path(self.path))
        if not urlsplit(self.path).path.endswith("/boot.mjs"):
            return super().send_head()
        self.send_response(200)
        self.send_header("Content-Type", "text/javascript")
        self.end_headers()
        return BytesIO(WITHOUT_JSPI + file.read_bytes())

    def log_request(self, code="-", size="-"):
        self.server.served.append((int(code), Path(self.translate_path(self.path))))

    def log_error(self, *_):
        """`served` has the status."""


@contextmanager
def hosting():
    """The server. Its `url` is the site's, and `served` lists the status and file of each reply."""
    if not (SITE / "index.html").exists():
        raise FileNotFoundError("There is no site yet. Run: make site")
    with ThreadingHTTPServer(("127.0.0.1", 0), lambda *a: _Handler(*a, directory=SITE)) as server:
        server.url, server.served = f"http://127.0.0.1:{server.server_port}{PREFIX}", []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
