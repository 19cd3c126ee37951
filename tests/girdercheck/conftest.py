import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture
def browse():
    """Opens a page in Chromium, and afterwards asserts that it logged nothing and asked for nothing."""
    executable = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert executable, "these tests need Chromium on PATH: see Checks in docs/architecture.md"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=executable).new_page()
        complaints, requests = [], []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: requests.append(request.url))

        def visit(path):
            page.goto(path.as_uri())
            return page

        yield visit
        assert complaints == []
        assert [url for url in requests if not url.startswith(("data:", "file:"))] == []
