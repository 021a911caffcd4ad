"""A first visit to the site, in a browser that can reach no other host."""

from contextlib import contextmanager
from urllib.parse import urljoin

from tests.browser import driver
from tests.browser.driver import IDLE, TIMEOUT

_ASK = """async (code) => {
    const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session;
    const request = kernel.requestExecute({code});
    let said = "";
    request.onIOPub = ({content}) => (said += content.text ?? content.evalue ?? "");
    await request.done;
    return said;
}"""
_ONLY = """(source) => {
    const {sharedModel} = jupyterapp.shell.currentWidget.model;
    sharedModel.insertCell(0, {cell_type: "code", source});
    sharedModel.deleteCellRange(1, sharedModel.cells.length);
}"""


def launch(playwright):
    """A rule for names, unlike a route, also binds the kernel's worker and the service worker."""
    blocked = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return driver.launch(playwright, blocked)


class Visitor:
    def __init__(self, page, host):
        self.page, self.host = page, host

    def open(self, name):
        """Follow the front page's link to a notebook, and wait for its kernel."""
        self.page.goto(self.host.url)
        self.page.locator(f"a[href$='{name}']").click()
        self.wait_for_kernel()

    def wait_for_kernel(self):
        self.page.wait_for_function(IDLE)

    def run_all(self):
        self.page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")

    def run_only(self, code):
        """Replace the notebook's cells with this one, and run it."""
        self.page.evaluate(_ONLY, code)
        self.run_all()

    def cells(self):
        return self.page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")

    def ask(self, code):
        """What this code prints in the kernel, or the message of its error."""
        return self.page.evaluate(_ASK, code)


@contextmanager
def visiting(browser, host, **options):
    """It fails on an uncaught error, a missing file, or a request to anywhere else."""
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}} | options)
    context.set_default_timeout(2 * TIMEOUT)
    addresses, faults = [], []
    context.on("request", lambda request: addresses.append(request.url))
    context.on("weberror", lambda raised: faults.append(raised.error.stack))
    origin = urljoin(host.url, "/")
    host.served.clear()
    try:
        yield Visitor(context.new_page(), host)
    finally:
        context.close()
    faults += [a for a in addresses if a.startswith("http") and not a.startswith(origin)]
    faults += [path for status, path in host.served if status >= 400]
    assert not faults, faults
