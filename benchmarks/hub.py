"""`make hub-trial`: a class walks one lesson at once on a real JupyterHub, on the loopback address.

It prints the memory of each user's server and kernel. It needs Linux, and Node.js for the proxy.
"""

import json
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Browser, Page, expect, sync_playwright

from tests.browser.driver import IDLE, Widget, launch
from tests.support import ROOT

USERS = [f"student{n}" for n in range(1, 11)]
LESSON = ROOT / "notebooks" / "05-the-lp.ipynb"
PRESSES = 12
PATIENCE = 300  # Seconds. Ten servers and ten browser windows start on one machine.


def _free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        probes = (stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count))
        return [probe.getsockname()[1] for probe in probes]


@contextmanager
def hub(folder: Path, password: str) -> Iterator[tuple[str, psutil.Process]]:
    """Every user's server runs under this account, with a home of its own in `folder`."""
    install = ["npm", "install", "--silent", "--ignore-scripts", "configurable-http-proxy@5"]
    subprocess.run([*install, f"--prefix={folder}"], check=True)
    public, private, proxy = (f"http://127.0.0.1:{port}" for port in _free_ports(3))
    config = {
        "JupyterHub": {
            "bind_url": public,
            "hub_bind_url": private,
            "authenticator_class": "dummy",
            "spawner_class": "simple",
        },
        "ConfigurableHTTPProxy": {
            "api_url": proxy,
            "command": [str(folder / "node_modules" / ".bin" / "configurable-http-proxy")],
        },
        "DummyAuthenticator": {"password": password, "allowed_users": USERS, "allow_all": False},
        "SimpleLocalProcessSpawner": {
            "home_dir_template": str(folder / "{username}"),
            "cmd": [sys.executable, "-m", "jupyterhub.singleuser"],
            "args": [
                "--allow-root",
                "--LabApp.expose_app_in_browser=True",
                "--LabApp.news_url=None",
                "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
                "--LabApp.extension_manager=readonly",
            ],
            "http_timeout": PATIENCE,
        },
    }
    (folder / "hub.json").write_text(json.dumps(config))
    with (folder / "log").open("w") as log:
        command = [sys.executable, "-m", "jupyterhub", "--config=hub.json"]
        process = psutil.Popen(command, cwd=folder, stdout=log, stderr=log)
    try:
        while "JupyterHub is now running" not in (said := (folder / "log").read_text()):
            if process.poll() is not None:
                sys.exit(said)
            time.sleep(0.5)
        yield public, process
    finally:
        process.terminate()  # The hub stops the proxy and the users' servers.
        process.wait(PATIENCE)


def log_in(browser: Browser, url: str, user: str, password: str) -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(1000 * PATIENCE)
    page.goto(f"{url}/hub/login?next=/hub/user-redirect/lab/tree/{LESSON.name}")
    page.get_by_label("Username").fill(user)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click(no_wait_after=True)
    return page


def run_lesson(pages: list[Page]) -> list[Page]:
    """All run every cell at once. Returns those whom a widget tells to run the cells again."""
    for page in pages:
        page.wait_for_function(IDLE, polling=500)
    for page in pages:
        page.evaluate(
            "() => { window.ran = jupyterapp.commands.execute('notebook:run-all-cells'); }"
        )
    for page in pages:
        page.evaluate("window.ran")
        cells = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
        assert all(cell["execution_count"] for cell in cells if cell["cell_type"] == "code")
        first = next(n for n, cell in enumerate(cells) if "widget-view" in json.dumps(cell))
        page.evaluate(f"jupyterapp.shell.currentWidget.content.scrollToItem({first})")
        page.locator(".stsg-player[data-state=ready]").first.wait_for()
    return [page for page in pages if page.locator(".stsg-lost").count()]


def walk(pages: list[Page]) -> int:
    """All step through the lesson's first stage together. Returns the number of steps."""
    widgets = [Widget(page) for page in pages]
    steps = min(PRESSES, int(widgets[0].counter.inner_text().split()[-1]) - 1)
    for step in range(2, steps + 2):
        for widget in widgets:
            widget.button("Next step").dispatch_event("click")
        for widget in widgets:
            expect(widget.counter).to_contain_text(f"{step} /", timeout=1000 * PATIENCE)
    return steps


def megabytes(process: psutil.Process) -> tuple[float, float]:
    """Of a process and all below it: resident, and with shared pages divided among their users."""
    sizes = [each.memory_full_info() for each in (process, *process.children(recursive=True))]
    return sum(size.rss for size in sizes) / 1e6, sum(size.pss for size in sizes) / 1e6


def main() -> None:
    password = secrets.token_hex(12)
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        for user in USERS:
            (home := Path(name) / user).mkdir()
            shutil.copy(LESSON, home)
        with hub(Path(name), password) as (url, process):
            browser = launch(playwright)
            pages = [log_in(browser, url, user, password) for user in USERS]
            assert not run_lesson(pages), "A kernel that is only busy was called dead."
            steps = walk(pages)
            servers = [p for p in process.children() if "jupyterhub.singleuser" in p.cmdline()]
            resident, shared = zip(*map(megabytes, servers), strict=True)
            print(f"{len(servers)} users ran {LESSON.name} and took {steps} steps together.")
            print(f"Each, resident: median {median(resident):.0f} MB, most {max(resident):.0f} MB")
            print(f"Each, sharing pages: median {median(shared):.0f} MB")
            print(f"All, with the hub and its proxy: {megabytes(process)[1]:.0f} MB")
            browser.close()


if __name__ == "__main__":
    main()
