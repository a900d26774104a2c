import json
import os
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from app.server.explorer import INSTALL_COMMAND
from tests.support.commands import ask, gradegraph, serving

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
ASKER = "{ viewer { name } allAccounts { name } }"
EXTEND = "mutation { grantExtension(input: {assignmentIds: [3], studentIds: [3], days: 1}) { errors { code } } }"
ELSEWHERE = re.compile("^https:")


@pytest.fixture
def page():
    """The test fails if the page throws an error, or breaks its Content-Security-Policy."""
    program = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        context = browser.new_context(viewport={"width": 1280, "height": 620})
        context.route(ELSEWHERE, lambda route: route.abort())  # no test leaves this machine
        page = context.new_page()
        page.faults = []
        page.on("pageerror", lambda error: page.faults.append(error.message))
        page.on(
            "console",
            lambda message: "Security Policy" in message.text and page.faults.append(message.text),
        )
        yield page
        browser.close()
    assert page.faults == []


@pytest.fixture
def served(graphiql_dir, tmp_path):
    """The address of `serve` on a database with no course, and an admin's token."""
    database = str(tmp_path / "empty.db")
    token = gradegraph("token", "create", "--admin", database=database).stdout.strip()
    variables = {"GRADEGRAPH_DATABASE": database, "GRADEGRAPH_GRAPHIQL_DIR": graphiql_dir}
    with serving("serve", **variables) as (_, http):
        ask(http, token, 'mutation { createAccount(input: {name: "Science"}) { errors { code } } }')
        yield f"{http.base_url}/graphql", token


def result(page):
    return page.locator(".result-window")


def editor(page):
    return page.locator(".graphiql-query-editor .CodeMirror")


def open_tab(page, tab):
    page.get_by_role("button", name=tab, exact=True).click()


def execute(page, answer):
    page.locator(".graphiql-execute-button").click()
    expect(result(page)).to_contain_text(answer)


def run(page, tab, answer):
    open_tab(page, tab)
    execute(page, answer)


def write(page, text, area=None):
    area = area or editor(page)
    area.click()
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.insert_text(text)
    expect(area).to_contain_text(text)


def kept_for_good(page):
    return str(page.context.storage_state())


def test_each_example_runs_as_it_is(page, demo):
    page.goto(demo.url)
    for tab, answer in ANSWERS.items():
        run(page, tab, answer)
        expect(result(page)).not_to_contain_text('"errors": [')
        if tab == "WhyThisDate" and (file := os.environ.get("TEST_SCREENSHOT")):
            page.screenshot(path=file)


def test_the_switch_picks_who_asks_and_clears_the_last_viewers_answers(page, demo):
    page.goto(demo.url)
    switch = page.get_by_label("Ask as")
    expect(switch.locator("option")).to_have_count(5)
    run(page, "WhyThisDate", "Evening Lab")
    run(page, "PreviewAnExam", "timeLimitMin")
    switch.select_option("lchen")
    expect(result(page)).not_to_contain_text("timeLimitMin")
    open_tab(page, "WhyThisDate")
    expect(editor(page)).to_contain_text("WhyThisDate")
    expect(result(page)).not_to_contain_text("Evening Lab")
    run(page, "GrantAnExtension", "FORBIDDEN")
    run(page, "MyDeadlines", "Lian Chen")

    page.route(demo.url, lambda route: None)  # so the next answer is still on its way
    with page.expect_request(demo.url):
        page.locator(".graphiql-execute-button").click()
    with page.expect_event("requestfailed"):
        switch.select_option("mchen")
    expect(page.locator(".graphiql-spinner")).to_have_count(0)


def test_a_reload_keeps_the_queries_and_the_viewer(page, demo):
    page.goto(demo.url)
    page.get_by_label("Ask as").select_option("jadeyemi")
    open_tab(page, "MyGrade")
    write(page, "query Mine { viewer { name } }")
    page.reload()
    expect(editor(page)).to_contain_text("query Mine")
    expect(page.get_by_role("tab")).to_have_count(len(ANSWERS) + 1)
    open_tab(page, "MyDeadlines")
    page.reload()
    open_tab(page, "Mine")
    execute(page, "Jonah Adeyemi")
    assert "BIO-214" not in kept_for_good(page)  # or `serve` on this port would show the tabs

    page.wait_for_timeout(1000)  # for GraphiQL's own delayed saves
    page.get_by_role("button", name="Open settings dialog").click()
    page.get_by_role("button", name="Clear data").click()
    page.reload()
    expect(page.get_by_role("tab").nth(1)).to_contain_text("MyGrade")


def test_the_subscription_tab_hears_an_extension_until_the_viewer_changes(page, demo):
    page.goto(demo.url)
    run(page, "WatchMyDates", "listening")
    ask(demo.http, demo.teacher, EXTEND)
    expect(result(page)).to_contain_text("Lab 3: Nitrate runoff")
    with page.expect_event("requestfailed"):
        page.get_by_label("Ask as").select_option("jadeyemi")
    expect(result(page)).not_to_contain_text("Lab 3")


def test_under_serve_the_tabs_need_no_demo_and_the_token_stays_in_the_browsers_tab(page, served):
    url, token = served
    page.goto(url)
    tabs = ["MyCourses", "MyDeadlines", "WatchSubmissions"]
    expect(page.get_by_role("tab")).to_have_text([re.compile(tab) for tab in tabs])
    execute(page, "UNAUTHENTICATED")
    page.get_by_label("Token").fill(token)
    expect(result(page)).not_to_contain_text("UNAUTHENTICATED")
    for tab, answer in zip(tabs, ('"allCourses": []', '"nodes": []', "NOT_FOUND"), strict=True):
        run(page, tab, answer)
    write(page, ASKER)
    page.reload()
    execute(page, "Science")
    assert token not in kept_for_good(page)

    other = page.context.new_page()
    other.goto(url)
    expect(editor(other)).to_contain_text(ASKER)
    execute(other, "UNAUTHENTICATED")


def test_closing_an_idle_page_keeps_what_was_written_in_another(page, served):
    url, _ = served
    idle = page.context.new_page()
    idle.goto(url)
    expect(editor(idle)).to_contain_text("MyCourses")
    idle.wait_for_timeout(1000)  # for GraphiQL's own delayed saves
    page.goto(url)
    write(page, ASKER)
    page.reload()
    idle.reload()
    expect(editor(idle)).to_contain_text(ASKER)


def test_no_header_is_kept_in_the_history(page, served):
    url, token = served
    page.goto(url)
    left_by_a_release = json.dumps({"queries": [{"query": "{ old }", "headers": "gg_old"}]})
    page.evaluate("(text) => localStorage.setItem('graphiql:queries', text)", left_by_a_release)
    page.reload()
    write(page, ASKER)
    page.get_by_role("button", name="Headers").click()
    headers = page.locator(".graphiql-editor-tool .CodeMirror:visible")
    write(page, json.dumps({"Authorization": f"Bearer {token}"}), headers)
    execute(page, "Science")
    page.reload()
    assert "{ old }" in kept_for_good(page)
    assert "gg_" not in kept_for_good(page)


def test_at_phone_width_the_query_and_its_answer_fill_the_screen(page, demo):
    page.set_viewport_size({"width": 375, "height": 667})
    page.goto(demo.url)
    run(page, "PreviewAnExam", "timeLimitMin")
    query, answer = editor(page).bounding_box(), result(page).bounding_box()
    assert query["y"] + query["height"] <= answer["y"]
    assert min(query["width"], answer["width"]) > 280
    assert min(query["height"], answer["height"]) > 150
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    expect(page.get_by_label("Ask as")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Variables").click()
    variables = page.locator(".graphiql-editor-tool .CodeMirror:visible")
    expect(variables).to_be_in_viewport(ratio=0.9)
    assert variables.bounding_box()["height"] > 60
    page.get_by_role("button", name="Show Documentation Explorer").click()
    expect(page.get_by_role("link", name="Subscription", exact=True).first).to_be_visible()
    assert page.locator(".graphiql-plugin").bounding_box()["width"] > 340
    page.get_by_role("button", name="Hide Documentation Explorer").click()
    run(page, "MyDeadlines", "Maya Chen")


def test_the_policy_lets_graphiql_work_and_nothing_else_run(page, demo):
    assert "frame-ancestors 'none'" in page.goto(demo.url).headers["content-security-policy"]
    page.get_by_role("button", name="Open settings dialog").click()
    expect(page.get_by_role("dialog")).to_contain_text("Theme")
    expect(page.get_by_role("dialog")).not_to_contain_text("Persist headers")
    assert page.faults == []
    with page.expect_console_message(lambda message: "script-src" in message.text):
        page.evaluate(
            """document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="window.ran = 1">')"""
        )
    assert page.evaluate("window.ran") is None
    page.faults.clear()


def test_the_page_says_when_the_cdn_refuses_or_never_answers(page, graphiql_dir, tmp_path):
    def from_cdn(route):
        name = re.sub("@[0-9.]+", "", route.request.url.split("/", 3)[3])
        route.fulfill(
            path=Path(graphiql_dir, "node_modules", name),
            headers={"Access-Control-Allow-Origin": "*"},
        )

    def expect_advice():
        expect(page.get_by_role("heading")).to_have_text("GraphiQL could not be loaded")
        expect(page.get_by_text("cannot reach its CDN")).to_be_visible()
        expect(page.locator("pre")).to_have_text(INSTALL_COMMAND)

    with serving("serve", GRADEGRAPH_DATABASE=str(tmp_path / "empty.db")) as (_, http):
        page.goto(f"{http.base_url}/api/graphql")
        expect_advice()

        waiting = []
        page.route(ELSEWHERE, lambda route: waiting.append(route))
        page.reload(wait_until="commit")
        expect_advice()

        page.route(ELSEWHERE, from_cdn)
        for route in waiting:
            from_cdn(route)
        run(page, "MyDeadlines", "UNAUTHENTICATED")
        assert "gg_" not in page.content()
