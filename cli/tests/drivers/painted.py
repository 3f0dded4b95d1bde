"""Checks that Chromium and Firefox paint every digit of some pages: python3 painted.py FILE...

A page's text stays whole when a browser clips it. So each digit must have a place of its own on the screen, and that
place must change when the digits are hidden.
"""

import io
import os
import shutil
import sys
from pathlib import Path

import numpy as np
from PIL import Image
from selenium import webdriver

# A phone, the text of an A4 page in print, a tablet and a desktop.
WIDTHS = [390, 718, 768, 1280]
HEIGHT = 2000
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

# Scrolls to the row with the longest number, and gives the box of each digit that is wholly within the window's height.
DIGITS = """
    const numbers = [...document.querySelectorAll(".row mn")];
    const longest = numbers.reduce((one, other) => other.textContent.length > one.textContent.length ? other : one);
    longest.scrollIntoView({block: "center"});
    const boxes = [];
    for (const number of numbers) {
        const own = number.getBoundingClientRect();
        if (own.top < 150 || own.bottom > innerHeight) continue;
        const text = document.createTreeWalker(number, NodeFilter.SHOW_TEXT).nextNode();
        for (const {index} of text.data.matchAll(/[0-9]/g)) {
            const range = new Range();
            range.setStart(text, index);
            range.setEnd(text, index + 1);
            const box = [...range.getClientRects()].at(-1) ?? new DOMRect();
            const isInside = box.left >= Math.max(own.left, 0) - 1 && box.right <= Math.min(own.right, innerWidth) + 1;
            boxes.push([box.left, box.top, box.right, box.bottom, isInside, text.data]);
        }
    }
    return boxes;
"""
HIDE = """document.head.append(Object.assign(document.createElement("style"),
    {textContent: ".row mn { color: transparent !important }"}))"""


def program(name):
    """Selenium would try to download what it is not given."""
    return shutil.which(name) or sys.exit(f"{name} is not on the path")


def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location, options.enable_bidi = program("chromium"), True
    # Chromium refuses to start as root with its sandbox on.
    for argument in ["--headless", *QUIET, *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(argument)
    return webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver")))


def firefox():
    options = webdriver.FirefoxOptions()
    options.binary_location, options.enable_bidi = program("firefox-esr"), True
    options.add_argument("--headless")
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def pixels(browser):
    return np.asarray(Image.open(io.BytesIO(browser.get_screenshot_as_png())).convert("L"), dtype=int)


def unpainted(browser):
    boxes = browser.execute_script(DIGITS)
    assert len(boxes) > 20, "there is nothing to check"
    shown = pixels(browser)
    browser.execute_script(HIDE)
    ink = abs(shown - pixels(browser)) > 40
    return [
        number
        for left, top, right, bottom, is_inside, number in boxes
        if not (is_inside and ink[round(top) : round(bottom), round(left) : round(right)].any())
    ]


faults = []
for start in chromium, firefox:
    with start() as browser:
        for width in WIDTHS:
            viewport = {"width": width, "height": HEIGHT}
            browser.browsing_context.set_viewport(context=browser.current_window_handle, viewport=viewport)
            for file in sys.argv[1:]:
                browser.get("about:blank")
                browser.get(Path(file).resolve().as_uri())
                assert browser.execute_script("return innerWidth") == width
                if lost := unpainted(browser):
                    faults.append(f"{start.__name__}, {width} px, {file}: {len(lost)} digits are not painted")
sys.exit("\n".join(faults) or None)
