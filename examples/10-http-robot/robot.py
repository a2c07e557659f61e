"""A robot for the http driver, with a stand-in for its camera. Usage: robot.py URL [SECONDS_PER_STEP]"""
import json
import sys
import time
from urllib.request import ProxyHandler, build_opener

URL = sys.argv[1]
STEP_S = float(sys.argv[2]) if len(sys.argv) > 2 else 0.5


def call(path: str, body: dict | None = None) -> dict:
    """GETs a route, or POSTs the body to it. An answer of 204 comes back empty."""
    data = None if body is None else json.dumps(body).encode()
    with build_opener(ProxyHandler({})).open(f"{URL}/api/v1/{path}", data, timeout=30) as answer:
        return json.loads(answer.read() or "{}")


def carry_out(command: dict) -> bool:
    """Your motion goes here. Keep asking while it runs, and stop if the command is no longer yours."""
    done_at = time.monotonic() + STEP_S
    while time.monotonic() < done_at:
        if call("robots/solo/command").get("id") != command["id"]:
            return False
        time.sleep(0.05)
    return True


wall = call("assembly")
in_place, missing = wall["installed"], wall["uninstalled"]
# A result is only a claim. After an install or a restart, nothing moves until a camera reports.
while not call("evidence", {"present": in_place, "absent": missing})["complete"]:
    command = call("robots/solo/command")
    if not command:
        time.sleep(0.2)
    elif carry_out(command):
        print(command["skill"], command["member"])
        holding = command["member"] if command["skill"] == "pick" else None
        call(f"commands/{command['id']}/result", {"status": "done", "holding": holding})
        if command["skill"] == "install":
            in_place.append(command["member"])
            missing.remove(command["member"])
