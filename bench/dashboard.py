#!/usr/bin/env python3
"""The dashboard's delay from frame to browser, and its memory over a simulated 12 hours.

Usage: bench/dashboard.py [delay|memory]. Run `mvn -DskipTests package` first; the delay also needs
chromedriver.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLASS_PATH = os.environ.get("PACKSCOPE_CLASS_PATH", str(ROOT / "app/target/packscope.jar"))
CLIENTS = 20
WARM_UP_SECONDS = 12
SECONDS = 20
HTTP = urllib.request.build_opener(urllib.request.ProxyHandler({}))

# Registered last, so it runs once the page has put an update into its elements.
PROBE = """
const done = arguments[0];
Promise.all([import('/js/live.js'), import('/js/store.js')]).then(([{ watch }, { state }]) => {
  window.seen = [];
  watch(() => window.seen.push([Date.now() / 1000, state.source.latestTime]));
  done();
});
"""


def post(url, body, method="POST"):
    data = json.dumps(body).encode()
    request = urllib.request.Request(url, data, {"Content-Type": "application/json"}, method=method)
    return json.load(HTTP.open(request))["value"]


def delays(updates):
    """Returns the wait of a frame in each millisecond, until the first update that holds it."""
    waits = []
    for (_, before), (arrival, latest) in zip(updates, updates[1:]):
        waits += [arrival * 1000 - ms for ms in range(int(before * 1000), int(latest * 1000))]
    return waits


def summary(name, waits):
    waits.sort()
    median, p95 = waits[len(waits) // 2], waits[len(waits) * 95 // 100]
    print(f"{name}: median {median:.0f} ms, 95th percentile {p95:.0f} ms, most {waits[-1]:.0f} ms")


def listen(address, updates, stop):
    with HTTP.open(address + "api/updates") as stream:
        for line in stream:
            if stop.is_set():
                return
            _, found, rest = line.partition(b'"latestTime":')
            if found:
                updates.append((time.time(), float(rest[: rest.index(b",")])))


def measure(address, session):
    post(session + "/url", {"url": address})
    stop = threading.Event()
    others = [[] for _ in range(CLIENTS - 1)]
    for updates in others:
        threading.Thread(target=listen, args=(address, updates, stop), daemon=True).start()
    time.sleep(WARM_UP_SECONDS)
    for updates in others:
        updates.clear()
    post(session + "/execute/async", {"script": PROBE, "args": []})
    time.sleep(SECONDS)
    stop.set()
    seen = post(session + "/execute/sync", {"script": "return window.seen", "args": []})
    summary("Chromium, into the page", delays(seen))
    summary(f"{CLIENTS - 1} other clients", [wait for each in others for wait in delays(each)])


def delay(folder):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    serve = ["java", "-Xmx128m", "-cp", CLASS_PATH, "org.packscope.cli.Main", "serve"]
    serve += ["--adapter", "sim:imiev", "--port", "0"]
    server = subprocess.Popen(serve, stdout=subprocess.PIPE, env={**os.environ, "PACKSCOPE_HOME": folder})
    driver = subprocess.Popen(["chromedriver", f"--port={port}"], stdout=subprocess.DEVNULL)
    try:
        address = server.stdout.readline().decode().strip()
        flags = ["--headless", "--disable-gpu", "--disable-background-networking"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        wanted = {"goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags}}
        sessions = f"http://127.0.0.1:{port}/session"
        session = f"{sessions}/{post(sessions, {'capabilities': {'alwaysMatch': wanted}})['sessionId']}"
        try:
            measure(address, session)
        finally:
            post(session, {}, "DELETE")
    finally:
        driver.terminate()
        server.terminate()
        server.wait()


def memory(folder):
    classes = CLASS_PATH + os.pathsep + str(ROOT / "app/target/test-classes")
    subprocess.run(["java", "-Xmx128m", "-cp", classes, "org.packscope.dashboard.DashboardSoak", folder], check=True)


if __name__ == "__main__":
    for name in sys.argv[1:] or ["delay", "memory"]:
        with tempfile.TemporaryDirectory() as scratch:
            {"delay": delay, "memory": memory}[name](scratch)
