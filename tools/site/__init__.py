"""Build the course as a static site, with JupyterLite: `make site`."""
