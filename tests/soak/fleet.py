"""Follows simulated gateways with `watch` on one Mosquitto, and fails if one is not live or 150 MB is passed.

Usage: /usr/bin/python3 tests/soak/fleet.py PROGRAM [GATEWAYS [SECONDS]]

The messages are recorded from a real gateway that runs the load follower. Each simulated gateway has a connection of
its own, and sends one of those scans every second. Meanwhile the page is polled and the metrics are scraped.
"""
import json
import random
import re
import socket
import subprocess
import sys
import threading
import time
from datetime import datetime, timezone
from statistics import median

from rig import ROOT, Rig, cpu_ticks, proc_field

PLANT = (ROOT / "examples" / "load-follower" / "draft.yaml").read_text()
MOST_MEGABYTES = 150
SCANS_RECORDED = 20
POLL_SECONDS, SCRAPE_SECONDS = 1.5, 15


class LoadFollowerRig(Rig):
    def feed(self, device: subprocess.Popen) -> None:
        nominals = [float(value) for value in re.findall(r"nominal: ([\d.]+)", PLANT)]
        while device.poll() is None:
            try:
                print(*[random.gauss(value, 0.001 * value + 0.01) for value in nominals], file=device.stdin)
            except BrokenPipeError:
                return
            time.sleep(0.1)

    def record(self) -> dict[str, list[bytes]]:
        """The messages of a real gateway, by the last level of their topic."""
        addresses = iter(range(0, 1000, 2))
        source = "source: {{ device: io, holding: {}, type: float32 }}, measures: "
        path = self.folder / "plant.yaml"
        path.write_text(re.sub("measures: ", lambda _: source.format(next(addresses)), PLANT) + f"""
devices: {{ io: {{ modbus: "tcp://127.0.0.1:{self.device_port}" }} }}
mqtt: {{ broker: "mqtt://127.0.0.1:{self.broker_port}", topic: recorded }}
""")
        subscriber = self.start(
            "mosquitto_sub", "-h", "127.0.0.1", "-p", self.broker_port, "-v", "-t", "recorded/+", "-W", 90,
            stdout=subprocess.PIPE)
        gateway = self.start(self.program, "run", path)
        messages: dict[str, list[bytes]] = {"scan": []}
        for line in subscriber.stdout or []:
            topic, message = line.rstrip().split(" ", 1)
            messages.setdefault(topic.split("/")[1], []).append(message.encode())
            if len(messages["scan"]) == SCANS_RECORDED:
                break
        gateway.kill()
        subscriber.kill()
        return messages


def counted(data: bytes) -> bytes:
    return len(data).to_bytes(2, "big") + data


def packet(kind: int, body: bytes) -> bytes:
    """Its length is written seven bits at a time."""
    length, left = bytearray(), len(body)
    while left > 127:
        length.append(128 | left % 128)
        left //= 128
    return bytes([kind, *length, left]) + body


class Gateway:
    """Just enough of MQTT 3.1.1 to publish at QoS 0, with a retained last will."""

    CONNECT, PUBLISH = 0x10, 0x30
    CLEAN_WITH_RETAINED_WILL = 0x26

    def __init__(self, number: int, port: int, recorded: dict[str, list[bytes]]) -> None:
        self.topic, self.name = f"plants/site-{number // 5}/unit-{number % 5}", f"boiler-{number}"
        self.scans, self.sequence = recorded["scan"], number
        will = json.dumps({"schema": 1, "plant": self.name, "state": "offline"}).encode()
        self.link = socket.create_connection(("127.0.0.1", port))
        self.link.sendall(packet(
            self.CONNECT,
            counted(b"MQTT") + bytes([4, self.CLEAN_WITH_RETAINED_WILL, 0, 0]) + counted(self.name.encode())
            + counted(f"{self.topic}/status".encode()) + counted(will)))
        self.link.recv(4)
        for kind in "description", "status":
            self.publish(kind, recorded[kind][-1], retain=True)

    def publish(self, kind: str, message: bytes, retain: bool = False) -> None:
        named = message.replace(b"load-follower", self.name.encode(), 1)
        self.link.sendall(packet(self.PUBLISH | retain, counted(f"{self.topic}/{kind}".encode()) + named))

    def scan(self) -> None:
        self.sequence += 1
        now = datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")
        dated = f'"seq":{self.sequence},"time":"{now}"'.encode()
        scan = self.scans[self.sequence % len(self.scans)]
        self.publish("scan", re.sub(rb'"seq":\d+,"time":"[^"]+"', dated, scan, count=1))


def scan_forever(gateways: list[Gateway]) -> None:
    due = time.monotonic()
    while True:
        for gateway in list(gateways):
            due += 1 / len(gateways)
            time.sleep(max(0, due - time.monotonic()))
            try:
                gateway.scan()
            except OSError:
                return


def timed_get(rig: Rig, route: str, times: list[float]) -> str:
    began = time.monotonic()
    answer = rig.get(route)
    times.append(time.monotonic() - began)
    return answer


def follow(rig: LoadFollowerRig, count: int, seconds: float) -> None:
    rig.broker()
    recorded = rig.record()
    rig.device.kill()
    print(f"a scan has {len(recorded['scan'][-1])} bytes, and the description {len(recorded['description'][-1])}")
    gateways = [Gateway(number, rig.broker_port, recorded) for number in range(count)]
    threading.Thread(target=scan_forever, args=[gateways], daemon=True).start()
    watch = rig.start(
        rig.program, "watch", f"mqtt://127.0.0.1:{rig.broker_port}", "plants/#",
        "--listen", f"127.0.0.1:{rig.web_port}")
    print(f"the page is at http://127.0.0.1:{rig.web_port}", flush=True)
    time.sleep(10)

    began, ticks = time.monotonic(), cpu_ticks(watch)
    polls: list[float] = []
    scrapes: list[float] = []
    fewest_live, metrics = count, ""
    while time.monotonic() - began < seconds:
        rows = json.loads(timed_get(rig, "api/fleet", polls))["gateways"]
        fewest_live = min(fewest_live, sum(row["live"] for row in rows))
        if time.monotonic() - began >= SCRAPE_SECONDS * len(scrapes):
            metrics = timed_get(rig, "metrics", scrapes)
        time.sleep(POLL_SECONDS)
    load = (cpu_ticks(watch) - ticks) / (time.monotonic() - began)
    drawn = sum(json.loads(rig.get(f"{row['page']}api/plant"))["diagram"] for row in rows)
    peak = proc_field(watch, "status", "VmHWM") * 1024 / 1e6

    print(f"at least {fewest_live} of {count} were live in each of {len(polls)} polls, and {drawn} have a diagram")
    print(f"peak resident memory {peak:.0f} MB; {load:.0f} % of one core")
    print(f"the list takes {1000 * median(polls):.0f} ms, and a scrape "
          f"{median(scrapes):.2f} s, for {metrics.count('} ')} series in {len(metrics) / 1e6:.1f} MB")
    assert fewest_live == drawn == count and peak < MOST_MEGABYTES


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with LoadFollowerRig(sys.argv[1]) as started:
        follow(started, int(sys.argv[2]) if sys.argv[2:] else 500, float(sys.argv[3]) if sys.argv[3:] else 180)
