"""The explorer in a real JupyterLab on this machine, driven by a headless Chromium."""

import json
import os
import secrets
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.notebook.test_explorer import SIDES
from tests.support.tools import required

PATIENCE = 90_000  # milliseconds; the first start of JupyterLab is slow
LOCAL_ONLY = [  # Chromium would otherwise call its maker's servers
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]


@pytest.fixture
def notebook_address(tmp_path):
    required("chromium")
    cell = nbformat.v4.new_code_cell(f"import exactopt\nexactopt.explore({SIDES!r})")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "a.ipynb")
    homes = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
    token = secrets.token_hex()
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += [
        f"--IdentityProvider.token={token}",
        "--LabApp.news_url=",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    environment = os.environ | dict.fromkeys(homes, str(tmp_path / ".home"))
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=subprocess.DEVNULL) as lab:
        try:
            for _ in range(PATIENCE // 100):
                if lab.poll() is not None or list(tmp_path.glob(".home/jpserver-*.html")):
                    break
                time.sleep(0.1)
            server = json.loads(next(tmp_path.glob(".home/jpserver-*.json")).read_text())
            yield f"{server['url']}doc/tree/a.ipynb?token={token}"
        finally:
            lab.terminate()


def test_the_slider_and_a_click_change_the_tableau(notebook_address, tmp_path):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=required("chromium"), args=LOCAL_ONLY)
        page = browser.new_page(viewport={"width": 1250, "height": 1100})
        page.set_default_timeout(PATIENCE)
        page.goto(notebook_address)
        expect(page.get_by_text("(ipykernel) | Idle")).to_be_visible()
        page.locator(".jp-CodeCell .cm-content").first.click()
        page.keyboard.press("Control+Enter")

        view = page.locator(".jupyter-widget-tab")
        body = view.locator("table.ruled:visible tbody").first
        basis = body.locator("td:first-child")
        expect(basis).to_have_text(["x1", "x2"])
        track = view.locator(".noUi-base").bounding_box()
        view.locator(".noUi-handle").hover()
        page.mouse.down()
        page.mouse.move(track["x"] + track["width"] / 2, track["y"], steps=8)
        page.mouse.up()
        expect(basis).to_have_text(["x4", "x2"])
        expect(view.locator(".widget-readout")).to_have_text("4")
        expect(body.locator("td:last-child")).to_have_text(["6", "2"])
        view.screenshot(path=tmp_path / "sliders.png")

        view.get_by_text("Pivot by hand").click()
        expect(body.locator("td:last-child")).to_have_text(["2", "10"])
        body.locator("tr").nth(1).locator("td").nth(2).click()
        expect(view.locator(".warning:visible")).to_contain_text("would go negative")
        view.screenshot(path=tmp_path / "refusal.png")
        body.locator("tr").nth(0).locator("td").nth(2).click()
        expect(basis).to_have_text(["x2", "x4"])
        view.get_by_role("button", name="Undo").click()
        expect(basis).to_have_text(["x3", "x4"])
