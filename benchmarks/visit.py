"""`python -m benchmarks.visit`, after `make site`: what a first visit downloads, and its times."""

import gzip
import time
from collections.abc import Iterable
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.site.host import SITE, hosting
from tests.site.visitor import launch, visiting

LESSON = "01-the-game.ipynb"
VISITS = 3
MILESTONES = ["the front page plays", "a lesson shows its stills", "its first live picture"]


def megabytes(paths: Iterable[Path]) -> str:
    """As the files are, and as a host that compresses them would send them."""
    contents = [(path / "index.html" if path.is_dir() else path).read_bytes() for path in paths]
    packed = sum(len(gzip.compress(content, 6)) for content in contents)
    return f"{sum(map(len, contents)) / 1e6:.1f} MB | {packed / 1e6:.1f} MB"


def main() -> None:
    seconds: list[list[float]] = []
    with sync_playwright() as playwright, hosting() as host:
        browser = launch(playwright)
        for _ in range(VISITS):
            with visiting(browser, host) as visitor:
                page, began = visitor.page, time.perf_counter()
                page.goto(host.url)
                page.locator(".stsg-picture svg text").first.wait_for()
                front, front_files = time.perf_counter(), {path for _, path in host.served}
                page.locator(f"a[href$='{LESSON}']").click()
                page.locator(".jp-OutputArea img").first.wait_for(state="attached")
                stills = time.perf_counter()
                visitor.wait_for_kernel()
                visitor.run_all()
                page.locator(".stsg-picture svg text").first.wait_for(state="attached")
                seconds.append([front - began, stills - front, time.perf_counter() - front])
                files = {path for _, path in host.served}
    for name, times in zip(MILESTONES, zip(*seconds, strict=True), strict=True):
        print(f"| {name} | {median(times):.1f} s |")
    print(f"| the front page | {megabytes(front_files)} |\n| with a lesson | {megabytes(files)} |")
    for path in sorted(files, key=lambda path: -path.stat().st_size)[:12]:
        print(f"| {path.relative_to(SITE)} | {megabytes([path])} |")


if __name__ == "__main__":
    main()
