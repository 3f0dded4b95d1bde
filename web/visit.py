"""Uses the built site at the widths of a desktop and of a phone: python3 visit.py SITE SCREENSHOTS.

Each result is held against the output of the command that the page shows, so `tmerc` must be on the path.
"""

import functools
import gzip
import http.server
import shlex
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import expect, sync_playwright

SITE, SCREENSHOTS = map(Path, sys.argv[1:])
MOST_COMPRESSED_BYTES = 1_500_000
RESULTS = [
    {"task": "table"},
    {"task": "table", "series": "beta", "order": "30", "format": "latex", "convention": "nga"},
    {"task": "table", "series": "footpoint", "variable": "ep2", "numbers": "decimals", "format": "json",
     "ellipsoid": "typed", "a": "6,3781e6", "rf": "298,257"},
    {"task": "table", "series": "longitude-powers", "order": "11", "format": "java"},
    {"task": "table", "series": "authalic-to-conformal", "numbers": "numerators", "format": "c"},
    {"task": "table", "series": "geodesic", "order": "8", "format": "fortran", "float": "f128"},
    {"task": "advice", "tolerance": "0,5 mm", "distance": "3.9e3 km", "ellipsoid": "Mars"},
    {"task": "advice", "region": "box", "west": "4,5", "south": "57°54′N", "east": "31.2", "north": "71,2"},
    {"task": "advice", "region": "grid", "grid": "british national grid"},
    {"task": "advice", "for": "conformal-to-geographic", "tolerance": "1e-6"},
    {"task": "fit"},
    {"task": "fit", "grid": "31467", "language": "json", "tolerance": "1 cm"},
    {"task": "fit", "grid": "EPSG:2193", "language": "wgsl", "tolerance": "1 m"},
    {"task": "fit", "language": "c", "arithmetic": "integer", "tolerance": "1 cm", "datum": "own"},
    {"task": "annex", "grid": "EPSG:2236", "example-lat": "27°30′N", "example-lon": "80,5 W"},
    {"task": "annex", "grid": "+proj=tmerc +lon_0=29 +axis=wsu +ellps=WGS84", "markup": "html"},
    {"task": "point", "lat": "51°28′40″N", "lon": "-0,0015", "easting": "538 883,5", "northing": "1.7732e5"},
    {"task": "point", "grid": "2053", "datum": "own", "lat": "-26", "lon": "29"},
]

http.server.SimpleHTTPRequestHandler.log_message = lambda *_: None
handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=SITE)
server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
ROOT = f"http://127.0.0.1:{server.server_port}/"
expect.set_options(timeout=60_000)


def field(page, name):
    return page.locator(f"[name={name}]")


def visit(page, state):
    page.goto("about:blank")
    page.goto(f"{ROOT}#{urlencode(state)}")


def settled(page, job):
    """The panel of a job, once it has a result."""
    panel = page.locator(f"[data-job={job}]")
    expect(panel.locator(".output:visible, .fault:visible").first).to_be_visible()
    expect(panel.locator(".fault")).to_be_empty(timeout=1)
    return panel


def assert_is_the_commands(panel):
    command = panel.locator(".command").text_content()
    printed = subprocess.run(shlex.split(command), capture_output=True, check=True).stdout.decode()
    assert panel.locator(".text").text_content() == printed, command
    assert panel.locator("merror").count() == 0


def check_results(page, width):
    """The phone takes the first state of each task."""
    shown = set()
    for state in RESULTS:
        task = state["task"]
        if task in shown and width < 1000:
            continue
        visit(page, state)
        jobs = [task] if task != "point" else ["forward", "reverse"] if "easting" in state else ["forward"]
        for job in jobs:
            assert_is_the_commands(settled(page, job))
        assert page.evaluate("document.documentElement.scrollWidth") <= width, state
        if task not in shown:
            page.screenshot(path=SCREENSHOTS / f"{task}-{width}.png", full_page=True)
        shown.add(task)


def check_a_point_comes_back(page):
    visit(page, {"task": "point"})
    field(page, "grid").fill("ETRS89 utm 33")
    page.get_by_role("button", name="ETRS89 / UTM zone 33N (EPSG:25833)").first.click()
    field(page, "lat").fill("52,5")
    field(page, "lon").fill("15")
    forward = page.locator("[data-job=forward]")
    expect(forward.locator(".typeset")).to_contain_text("500000.0000")
    assert "−0.0" not in forward.locator(".typeset").text_content()
    forward.get_by_role("button", name="Project it back").click()
    expect(settled(page, "reverse").locator(".typeset")).to_contain_text("15.000000000")

    field(page, "lat").fill("13.4")
    field(page, "lon").fill("52.5")
    expect(forward.locator(".fault")).to_contain_text("swapping")
    expect(forward.locator(".output")).to_be_hidden()


def check_the_address(page):
    visit(page, {"series": "gamma", "colour": "<b>red</b>"})
    expect(page.locator("#unknown")).to_contain_text("colour=<b>red</b>")
    expect(page.locator("[data-job=table] .fault")).to_contain_text("Series: the address has `gamma`")
    field(page, "series").select_option(label="Meridian arc")
    field(page, "order").fill("4")
    page.get_by_role("button", name="Choose an order").click()
    field(page, "tolerance").fill("2,5 cm")
    page.go_back()
    expect(field(page, "order")).to_be_visible()
    page.reload()
    expect(field(page, "tolerance")).to_have_value("2,5 cm")
    panel = settled(page, "table")
    expect(panel.locator(".command")).to_have_text("tmerc table meridian-arc --order 4 --format python")

    with page.expect_download() as download:
        panel.get_by_text("Download", exact=True).click()
    assert download.value.suggested_filename == "meridian_arc_4.py"
    assert Path(download.value.path()).read_text("utf-8") == panel.locator(".text").text_content()
    panel.get_by_role("button", name="Copy").click()
    assert page.evaluate("navigator.clipboard.readText()") == panel.locator(".text").text_content()
    for link in page.locator("a[href^=manual]").all():
        assert page.request.get(link.evaluate("link => link.href")).ok


def check_long_work(page):
    visit(page, {"order": "100"})
    panel = page.locator("[data-job=table]")
    expect(panel.locator("progress[value]")).to_be_visible()
    panel.get_by_role("button", name="Cancel").click()
    expect(panel.locator(".cancelled")).to_be_visible()
    field(page, "order").fill("2")
    assert_is_the_commands(settled(page, "table"))


download = sum(len(gzip.compress(path.read_bytes())) for path in SITE.iterdir() if path.is_file())
assert download <= MOST_COMPRESSED_BYTES, download
with sync_playwright() as playwright:
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
    for width in 1280, 390:
        viewport = {"width": width, "height": 800}
        page = browser.new_page(viewport=viewport, permissions=["clipboard-read", "clipboard-write"])
        errors = []
        page.on("pageerror", errors.append)
        check_results(page, width)
        check_a_point_comes_back(page)
        check_the_address(page)
        check_long_work(page)
        assert not errors, errors
