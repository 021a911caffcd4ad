"""One JupyterLab window for many tests, as loading it takes longer than most of them do."""

from contextlib import ExitStack, contextmanager

from tests.browser.driver import IDLE, PRELUDE

OPEN = "(path) => jupyterapp.commands.execute('docmanager:open', {path}).then(Boolean)"
CLOSE = """async () => {
    const notebook = jupyterapp.shell.currentWidget;
    await notebook.sessionContext.shutdown();
    notebook.dispose();
}"""


class Window:
    """Each test gets a notebook and a kernel of its own. After a failure, the window is new too."""

    def __init__(self, server, browser):
        self.server, self.browser, self.page, self.stack = server, browser, None, ExitStack()

    @contextmanager
    def show(self, code):
        name = self.server.write(PRELUDE + code)
        with self.stack as stack:
            if page := self.page:
                self.page = None
                page.evaluate(OPEN, name)
                page.wait_for_function(IDLE)
            else:
                page, self.faults = stack.enter_context(self.server.open(self.browser, name))
            self.faults.clear()
            page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
            yield page
            assert not self.faults, self.faults
            page.emulate_media(reduced_motion="null")
            page.evaluate(CLOSE)
            self.page, self.stack = page, stack.pop_all()
