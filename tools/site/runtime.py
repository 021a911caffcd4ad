"""What the site's kernel downloads: Pyodide, HiGHS, and one archive of all Python packages."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from .lite import ROOT

HERE = Path(__file__).parent
_FROM_NPM = {
    "pyodide": ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"],
    "highs": ["build/highs.mjs", "build/highs.wasm"],
}
_UNUSED = [
    "bin",
    "share",
    "etc",
    "*.data",
    "anywidget/labextension",
    "anywidget/nbextension",
    "pulp/solverdir",  # 35 MB of programs for other machines.
    "pulp/tests",
    "stsg_widgets/cli",
    "**/__pycache__",
]


def build_runtime(work: Path, folder: Path) -> None:
    for each in (work, folder):
        each.mkdir(parents=True)
    for name in ("package.json", "package-lock.json", "pack.mjs", "pack.py"):
        shutil.copy(HERE / name, work)
    if not (npm := shutil.which("npm")):
        sys.exit("Building the site needs Node.js 20 or later, with npm.")
    subprocess.run([npm, "ci", "--silent", "--ignore-scripts"], cwd=work, check=True)
    modules = work / "node_modules"
    for package, names in _FROM_NPM.items():
        for name in names:
            shutil.copyfile(modules / package / name, folder / Path(name).name)
    shutil.copy(modules / "highs" / "LICENSE", folder / "highs-LICENSE.txt")
    shutil.copy(HERE / "boot.mjs", folder)
    # The lock file names packages that npm does not have, and an import would go to fetch them.
    lock = json.loads((modules / "pyodide" / "pyodide-lock.json").read_text())
    (folder / "pyodide-lock.json").write_text(json.dumps(lock | {"packages": {}}))
    _gather(work / "packages", folder.parent / "extensions")
    subprocess.run(["node", "pack.mjs", str(folder)], cwd=work, check=True)


def _gather(packages: Path, extensions: Path) -> None:
    """Unpack the pinned wheels, the kernel's own, this library and what stands in for highspy."""
    wheels = packages.with_name("wheels")
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", f"--dest={wheels}"]
    command += ["--only-binary=:all:", "--platform=any", "--python-version=3.14"]
    subprocess.run([*command, "-r", str(HERE / "requirements.txt")], check=True)
    own = [w for w in extensions.rglob("*.whl") if not w.name.startswith("widgetsnbextension")]
    for wheel in [*wheels.glob("*.whl"), *own]:
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(packages)
    shutil.copytree(ROOT / "stsg_widgets", packages / "stsg_widgets")
    shutil.copytree(HERE / "kernel", packages, dirs_exist_ok=True)
    for path in [path for pattern in _UNUSED for path in packages.glob(pattern)]:
        shutil.rmtree(path, ignore_errors=True)
    with (packages / "pulp" / "apis" / "__init__.py").open("a") as solvers:
        solvers.write("\nLpSolverDefault = HiGHS(msg=False)  # The only solver in the browser.\n")
