import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from solver.search import warm_up
from tests.browser.live import running_site

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
POLICY = "Content Security Policy"  # Chromium names it when a page violates it.

expect.set_options(timeout=20_000)


# Playwright keeps an event loop running, beside which Django refuses to use a database.
# So the browser lasts for one module only.
@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("The browser tests need Chromium, which is not installed.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    warm_up()  # So that no test waits for the worker to compile the kernel.
    with running_site(tmp_path_factory.mktemp("site"), "--no-sample") as site:
        yield site


@pytest.fixture
def open_page(browser, site):
    """Opens a page for an account, or for None. A script's error or a server's fails the test."""
    contexts, faults = [], []

    def open_page(username, **options):
        contexts.append(browser.new_context(base_url=site.url, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: POLICY in line.text and faults.append(line.text))
        page.on("response", lambda answer: answer.status >= 500 and faults.append(answer.url))
        if username:
            page.goto("/accounts/sign-in/")
            page.get_by_label("Username").fill(username)
            page.get_by_label("Password").fill(site.password)
            page.get_by_role("button", name="Sign in").click()
            expect(page.get_by_role("button", name="Sign out")).to_be_visible()
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults, (faults, site.output)


@pytest.fixture
def page(open_page):
    return open_page("admin")
