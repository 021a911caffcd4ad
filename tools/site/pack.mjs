// Runs pack.py in Pyodide, since only that Python can write its own bytecode.

import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/work", process.cwd());
pyodide.mountNodeFS("/out", process.argv[2]);
try {
  pyodide.runPython("import runpy; runpy.run_path('/work/pack.py', run_name='__main__')");
} catch (error) {
  console.error(error.message); // Node would print all of Pyodide's source with it.
  process.exitCode = 1;
}
