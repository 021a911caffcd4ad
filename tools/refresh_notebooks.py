"""Run the notebooks and store their outputs: `make notebooks`.

Only a widget's still picture is kept. Its live view would read "model not found" until the
cell is run again.
"""

import re
import sys
from itertools import pairwise
from pathlib import Path

import nbformat
from nbclient import NotebookClient

FOLDER = Path(__file__).parent.parent / "notebooks"
STYLE = r"(?s)<div class=.stsg-still.*?</style>|</div>$"  # It names a model, new in each run.


def refresh(path):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute(cwd=FOLDER)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output, after in pairwise([*cell.get("outputs", []), {}]):
            live = output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
            if live and "stsg-still" in after.get("data", {}).get("text/html", ""):
                kind = "image/png" if "image/png" in after.data else "text/html"
                output.data[kind], after.data = re.sub(STYLE, "", after.data[kind]), {}
        if cell.cell_type == "code":  # A progress line leaves an empty output behind.
            cell.outputs = [o for o in cell.outputs if any(o.get("data", {"": "stream"}).values())]
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or sorted(FOLDER.glob("*.ipynb"))):
        print(path.name)
        refresh(path)
