import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from app.server.explorer import INSTALL_COMMAND
from tests.support.commands import serving

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
ANSWERS = {
    "MyDeadlines": "Oxygen and temperature",
    "MyGrade": '"currentGrade": "A"',
    "WhyThisDate": "Evening Lab",
    "GrantAnExtension": '"title": "Extension"',
    "MarkWithARubric": '"score": 18.5',
    "PreviewAnExam": '"timeLimitMin": 75',
}


@pytest.fixture
def page():
    program = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 620})
        page.route(
            re.compile("^https:"), lambda route: route.abort()
        )  # no test leaves this machine
        yield page
        browser.close()


def run(page, tab, answer):
    page.get_by_role("button", name=tab, exact=True).click()
    page.locator(".graphiql-execute-button").click()
    expect(page.locator(".result-window")).to_contain_text(answer)


def test_each_example_runs_as_it_is(page, demo):
    page.goto(demo.url)
    for tab, answer in ANSWERS.items():
        run(page, tab, answer)
        expect(page.locator(".result-window")).not_to_contain_text('"errors": [')
        if tab == "WhyThisDate" and (file := os.environ.get("TEST_SCREENSHOT")):
            page.screenshot(path=file)


def test_the_switch_picks_who_asks(page, demo):
    page.goto(demo.url)
    expect(page.get_by_label("Ask as").locator("option")).to_have_count(5)
    page.get_by_label("Ask as").select_option("lchen")
    run(page, "GrantAnExtension", "FORBIDDEN")
    run(page, "MyDeadlines", "Lian Chen")


def test_under_serve_the_page_loads_from_the_cdn_and_holds_no_token(page, graphiql_dir, tmp_path):
    def from_cdn(route):
        name = re.sub("@[0-9.]+", "", route.request.url.split("/", 3)[3])
        route.fulfill(
            path=Path(graphiql_dir, "node_modules", name),
            headers={"Access-Control-Allow-Origin": "*"},
        )

    with serving("serve", GRADEGRAPH_DATABASE=str(tmp_path / "empty.db")) as (_, http):
        page.goto(f"{http.base_url}/api/graphql")
        expect(page.get_by_role("heading")).to_have_text("GraphiQL could not be loaded")
        expect(page.locator("pre")).to_have_text(INSTALL_COMMAND)

        page.route(re.compile("^https:"), from_cdn)
        page.reload()
        run(page, "MyDeadlines", "UNAUTHENTICATED")
        assert "gg_" not in page.content()
