"""The docstrings, the manual and the example notebook."""

import doctest
import importlib
import inspect
import pkgutil
from pathlib import Path

import nbclient
import nbformat

import zpat

ROOT = Path(__file__).parents[3]


def test_the_examples_in_docstrings():
    names = ["zpat", *(module.name for module in pkgutil.iter_modules(zpat.__path__, "zpat."))]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)


def test_every_public_name_has_a_docstring():
    for name in zpat.__all__:
        item = getattr(zpat, name)
        assert item.__doc__, name
        for member_name, member in vars(item).items():
            if not member_name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property)):
                assert member.__doc__, f"{name}.{member_name}"


def test_the_manual():
    text = (ROOT / "docs/python.md").read_text(encoding="utf-8").replace("```", "")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert result.attempted and not result.failed


def test_the_notebook_runs_and_shows_pictures():
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, startup_timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/svg+xml" in output.get("data", {}) for output in outputs) == 4
