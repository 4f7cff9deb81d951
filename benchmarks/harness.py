"""A real server on loopback and a real Chromium, for the browser tests and the benchmarks."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.shared import ROOT

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def await_health(url: str, process: subprocess.Popen[bytes], seconds: float = 90) -> None:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + seconds
    while process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(OSError), direct.open(f"{url}/healthz", timeout=2):
            return
        time.sleep(0.1)
    raise RuntimeError(f"The server at {url} did not start.")


@contextlib.contextmanager
def serve(environment: Mapping[str, str] | None = None) -> Iterator[str]:
    """Run the checkout's dashboard, and give its address."""
    port = free_port()
    process = subprocess.Popen(
        [sys.executable, "app.py"],
        cwd=ROOT,
        env={**os.environ, "PORT": str(port), **(environment or {})},
        stdout=subprocess.DEVNULL,
    )
    try:
        await_health(f"http://127.0.0.1:{port}", process)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait(30)


def system_chromium() -> str | None:
    """SURVCON_CHROMIUM or one on the PATH. None leaves it to Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("SURVCON_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=system_chromium(), args=_QUIET)
        yield browser
        browser.close()


def settle(page: Page) -> None:
    """Wait until the results for the current URL are drawn."""
    page.locator('#results[aria-busy="false"]').wait_for(timeout=60_000)
