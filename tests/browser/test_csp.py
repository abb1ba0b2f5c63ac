"""The content security policy in Chromium. `open_page` fails a test whose page violates it."""

from playwright.sync_api import expect


def test_the_api_browser_works_under_the_policy(page):
    page.goto("/api/v1/")
    page.get_by_role("link", name="token", exact=True).click()
    page.locator(".opblock-post .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()

    expect(page.locator(".live-responses-table")).to_contain_text("Unable to log in")


def test_an_inline_script_is_stopped_and_reported(browser, site):
    with browser.new_context(base_url=site.url) as context:
        page = context.new_page()
        page.goto("/accounts/sign-in/")

        with page.expect_console_message(lambda line: "Content Security Policy" in line.text):
            page.evaluate(
                """document.body.append(Object.assign(
                    document.createElement("script"), {text: "document.title = 'It ran'"}))"""
            )

        assert page.title().startswith("Sign in")
