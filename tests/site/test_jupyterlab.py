"""The JupyterLab that `python tasks.py lab` starts: a reader's notebook, and an author's MyST."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
PAGE = "book/appendices/a-difference-equations.md"
PATIENCE = 120_000  # milliseconds


@contextmanager
def started(root, tmp_path, path, *arguments):
    """The address of a file in a JupyterLab with settings of its own."""
    runtime, token = tmp_path / "runtime", secrets.token_hex()
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--IdentityProvider.token={token}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    environment = os.environ | {"JUPYTER_RUNTIME_DIR": str(runtime), "JUPYTER_CONFIG_DIR": str(tmp_path / "config")}
    with subprocess.Popen([sys.executable, root / "tasks.py", "lab", *arguments, *options], env=environment) as server:
        while not (found := [path for path in runtime.glob("jpserver-*.json") if path.stat().st_size]):
            assert server.poll() is None, "JupyterLab did not start"
            time.sleep(0.2)
        address = json.loads(found[0].read_text())["url"]
        try:
            yield f"{address}lab/tree/{path}?token={token}"
        finally:
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            direct.open(f"{address}api/shutdown?token={token}", data=b"").close()


@pytest.fixture
def lab(browser, root, tmp_path):
    """The address of a copy of the page's MyST."""
    work = tmp_path / "work"
    (work / PAGE).parent.mkdir(parents=True)
    for name in (PAGE, "pyproject.toml"):
        shutil.copy(root / name, work / name)
    with started(root, tmp_path, PAGE, "--sources", f"--ServerApp.root_dir={work}") as address:
        yield address


def test_a_readers_notebook_reads_before_it_is_run_and_is_saved_in_the_work_folder(browser, root, site, tmp_path):
    work, name = tmp_path / "my work", "a-difference-equations.ipynb"
    with started(root, tmp_path, name, "--no-build", "--work", work) as address, browser.new_page() as page:
        page.set_default_timeout(PATIENCE)
        page.goto(address)
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )
        prose = page.locator(".jp-MarkdownOutput")
        expect(prose.filter(has_text="Its roots are 0.76")).to_have_count(1, timeout=PATIENCE)
        expect(prose.filter(has_text="Exercise A.1:")).to_have_count(1, timeout=PATIENCE)
        expect(page.get_by_text("wave neither fades nor grows")).to_be_hidden()
        assert page.locator(".myst").count() == 0  # it would number the equations twice

        page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
        expect(page.locator(".jp-OutputArea").get_by_text("is ready.")).to_have_count(1, timeout=PATIENCE)
        assert page.locator("[data-mime-type$='stderr'], [data-mime-type$='error']").count() == 0
        page.evaluate("async () => { await jupyterapp.shell.currentWidget.context.save() }")
    assert "Not attempted yet." in (work / name).read_text(encoding="utf-8")


def test_page_runs_as_a_notebook(browser, lab, root):
    exercises = (root / PAGE).read_text(encoding="utf-8").count('\ncheck("')
    page = browser.new_page(viewport={"width": 1300, "height": 900})
    page.goto(lab)
    expect(page.locator(".jp-Notebook").get_by_role("heading", name="Further reading")).to_be_visible(timeout=PATIENCE)
    page.wait_for_function(
        "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'", timeout=PATIENCE
    )
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    expect(page.locator(".jp-OutputArea").get_by_text("Not attempted yet.")).to_have_count(exercises, timeout=PATIENCE)
    assert page.locator("[data-mime-type$='stderr'], [data-mime-type$='error']").count() == 0
    expect(page.locator(".jp-MarkdownCell").filter(has_text="This is the first panel of")).to_contain_text(
        re.compile(r"roots are \W?0\.76")
    )

    worked = page.get_by_text("wave neither fades nor grows")
    expect(worked).to_be_hidden()
    page.get_by_text("Show the solution").first.click()
    expect(worked).to_be_visible()
    page.close()
