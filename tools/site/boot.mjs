// JupyterLite's kernel loads this in Pyodide's place. HiGHS is awaited here, before any Python
// runs, so Python never waits for a promise and needs no JavaScript Promise Integration.

import loadHighs from "./highs.mjs";
import { loadPyodide as loadInterpreter } from "./pyodide.mjs";

const START = `
import pyodide_kernel
pyodide_kernel.ipython_shell.Completer.use_jedi = False  # It is 5 MB, and Tab works without it.
`;

export async function loadPyodide({ packages, ...options }) {
  const archive = fetch(new URL("packages.bin", import.meta.url)).then((reply) => reply.arrayBuffer());
  const [pyodide, highs] = await Promise.all([loadInterpreter(options), loadHighs()]);
  pyodide.registerJsModule("highs_js", { highs });
  pyodide.unpackArchive(await archive, "gztar", { extractDir: pyodide.runPython("import sysconfig; sysconfig.get_path('purelib')") });
  pyodide.runPython(START);
  return pyodide;
}
