"""A report as a browser lays it out."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest
from conftest import ROOT

NAME = "=1+1<img src=x onerror=alert(1)>&\"'"
PROBE = """<script>
const outside = (text, frame) => {
  const box = text.getBoundingClientRect();
  return box.left < frame.left - 1 || box.right > frame.right + 1
    || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
};
document.title = JSON.stringify({
  widths: [...document.querySelectorAll("svg")].map(svg => svg.getBoundingClientRect().width),
  clipped: [...document.querySelectorAll("svg text")]
    .filter(text => outside(text, text.closest("svg").getBoundingClientRect()))
    .map(text => text.textContent),
  foreign: document.querySelectorAll("img, iframe, link, [src], [href], [onerror]").length,
  cell: document.querySelector("td").textContent,
});
</script>"""


def test_a_report_draws_every_figure_and_keeps_names_as_text(qorral):
    browser = shutil.which("chromium") or pytest.skip("Chromium is not installed")
    graph = shutil.copy(ROOT / "examples/graph20.mc", qorral.folder / f"{NAME}.mc")
    report = qorral("study benchmark -k 3,4 --runs 2 --generations 5", qorral.folder / graph)
    page = qorral.folder / report["report"]
    figures = list(page.parent.glob("figures/*.svg"))
    # The page forbids scripts, so the probe runs in a copy that does not.
    copy = qorral.folder / "probed.html"
    copy.write_text(re.sub("<meta http-equiv[^>]*>", "", page.read_text()) + PROBE)

    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom"
    flags += " --disable-background-networking --disable-component-update --window-size=1600,1000"
    flags += " --no-sandbox" * (os.geteuid() == 0)
    command = [browser, *flags.split(), f"--user-data-dir={qorral.folder}/profile", copy.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, check=True, timeout=90).stdout

    seen = json.loads(html.unescape(re.search("<title[^>]*>(.*?)</title>", dom, re.S)[1]))
    assert len(figures) >= 8
    assert seen == {"widths": [720] * len(figures), "clipped": [], "foreign": 0, "cell": NAME}
