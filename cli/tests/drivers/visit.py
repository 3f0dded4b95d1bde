"""Serves the site as a root on this machine, and uses it at the widths of a desktop and of a phone."""

import functools
import http.server
import json
import shutil
import subprocess
import sys
import threading

from playwright.sync_api import expect, sync_playwright

http.server.SimpleHTTPRequestHandler.log_message = lambda *_: None
handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=sys.argv[1])
server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
ROOT = f"http://127.0.0.1:{server.server_port}/"
CUT_OFF = """[...document.querySelectorAll("#mathematics mn, #mathematics .terms, body")].filter((one) =>
    one.getBoundingClientRect().right > innerWidth || one.scrollWidth > one.clientWidth + 1).length"""


def reach(order, ellipsoid):
    command = f"tmerc advise --order {order} --tolerance 1mm --ellipsoid {ellipsoid} --format json".split()
    return f"{json.loads(subprocess.check_output(command))['distance_m'] / 1000:g} km"


with sync_playwright() as playwright:
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
    for width in 1280, 390:
        page = browser.new_page(viewport={"width": width, "height": 800})
        page.goto(ROOT)
        expect(page.locator("#reach")).to_contain_text(reach(6, "WGS84"))
        expect(page.locator("#chart .chosen").first).to_have_attribute("data-order", "6")
        page.select_option("#ellipsoid", "Mars")
        expect(page.locator("#reach")).to_contain_text(reach(6, "Mars"))
        expect(page.locator("#code-note")).to_contain_text("takes n")
        page.select_option("#variable", "e2")
        expect(page.locator("#reach")).to_be_empty()

        page.select_option("#series", "footpoint")
        page.click("nav a[data-section=take]")
        expect(page.locator("#take")).to_be_in_viewport()
        page.reload()
        assert "def footpoint(e2" in page.input_value("#source")
        assert page.get_attribute("#download", "download") == "tm_footpoint_order6_in_e2.py"
        page.go_back()
        page.go_back()
        expect(page.locator("#series")).to_have_value("krueger")
        assert "def alpha(e2" in page.input_value("#source")

        page.select_option("#ellipsoid", "typed")
        page.fill("#rf", "298,3")
        expect(page.locator("#body-fault")).to_contain_text("1/f must be a decimal")
        assert page.input_value("#source") == ""
        page.fill("#rf", "297")
        expect(page.locator("#mathematics")).to_contain_text("f = 1/297")

        page.fill("#easting", "1234.5")
        page.fill("#meridian", "9")
        assert [page.input_value(f"#{name}") for name in ("easting", "latitude")] == ["1234.5", "52.5"]
        for link in page.locator("a[href$='.svg']").all():
            assert page.request.get(link.evaluate("link => link.href")).ok

        for state in "order=30", "order=30&variable=ep2", "series=longitude-powers&order=30", "ellipsoid=GRS80&digits=30":
            page.goto(f"{ROOT}#{state}")
            page.reload()
            assert page.evaluate(CUT_OFF) == 0, (width, state)
