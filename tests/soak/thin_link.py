"""Measures on the wire what the load follower sends over TLS at a scan a minute, and how soon a fault is told.

Usage: unshare -rn /usr/bin/python3 tests/soak/thin_link.py PROGRAM MINUTES [MORE MQTT KEYS]
In a network namespace of its own, it can give loopback the packet size of a real link, and count the packets.
"""
import csv
import gzip
import itertools
import json
import re
import socket
import struct
import subprocess
import sys
import threading
import time

from rig import ROOT, Rig

ROW_SECONDS = 10
ALL_PROTOCOLS, LINK_HEADER = 3, 14


class LoadFollowerRig(Rig):
    fuel_error = 1.0

    def feed(self, device: subprocess.Popen) -> None:
        rows = csv.reader(gzip.open(ROOT.parent / "shared/data/load-follower/later.csv.gz", "rt"))
        for row in itertools.islice(rows, 1, None):
            for _ in range(10 * ROW_SECONDS):
                print(self.fuel_error * float(row[1]), *row[2:], file=device.stdin)
                time.sleep(0.1)

    def load_follower(self, tls_port: int, more_keys: str) -> str:
        addresses = itertools.count(0, 2)
        text = (ROOT / "examples/load-follower/draft.yaml").read_text()
        source = "source: {{ device: io, holding: {}, type: float32 }}, nominal: "
        path = self.folder / "plant.yaml"
        path.write_text(re.sub("nominal: ", lambda _: source.format(next(addresses)), text) + f"""
scan: {ROW_SECONDS}s
devices: {{ io: {{ modbus: "tcp://127.0.0.1:{self.device_port}" }} }}
mqtt: {{ broker: "mqtts://127.0.0.1:{tls_port}", ca: broker.crt, every: 1min, {more_keys} }}
""")
        return str(path)

    def tls_broker(self, tls_port: int) -> None:
        key, certificate, settings = (self.folder / name for name in ("broker.key", "broker.crt", "mosquitto.conf"))
        self.start("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=broker", "-addext",
                   "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate).wait()
        settings.write_text(f"user root\nallow_anonymous true\nlistener {self.broker_port} 127.0.0.1\n"
                            f"listener {tls_port} 127.0.0.1\ncertfile {certificate}\nkeyfile {key}\n")
        self.start("/usr/sbin/mosquitto", "-c", settings)
        time.sleep(0.5)


def count_packets(port: int, sizes: list[int]) -> None:
    """Of IP, in both directions. Loopback shows each packet twice."""
    wire = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(ALL_PROTOCOLS))
    wire.bind(("lo", 0))
    while True:
        frame, (_, _, direction, _, _) = wire.recvfrom(65_536)
        packet = frame[LINK_HEADER:]
        if direction == socket.PACKET_OUTGOING and port in struct.unpack("!HH", packet[20:24]):
            sizes.append(len(packet))


def seconds_until_told(rig: LoadFollowerRig) -> float:
    events = rig.start("timeout", 300, "mosquitto_sub", "-h", "127.0.0.1", "-p", rig.broker_port,
                       "-t", "plants/+/events", stdout=subprocess.PIPE)
    time.sleep(1)
    rig.fuel_error, began = 1.3, time.monotonic()
    flags = (event for event in map(json.loads, events.stdout or []) if event.get("quality") != "unchecked")
    print(next(flags)["text"])
    return time.monotonic() - began


def measure(rig: LoadFollowerRig, minutes: int, more_keys: str) -> None:
    tls_port, sizes = 8883, list[int]()
    rig.tls_broker(tls_port)
    threading.Thread(target=count_packets, args=[tls_port, sizes], daemon=True).start()
    plant = rig.load_follower(tls_port, more_keys)
    print(*re.findall(".*a month.*", subprocess.check_output([rig.program, "check", plant], text=True)))
    rig.start(rig.program, "run", plant)
    time.sleep(30)
    at_start = sum(sizes)
    time.sleep(60 * minutes)
    daily = (sum(sizes) - at_start) * 1440 / minutes + at_start
    print(f"{daily / 1e6:.2f} MB a day, with {at_start / 1e3:.0f} kB at the start; largest packet {max(sizes)} B")
    assert daily < 10e6
    if "json: false" not in more_keys:
        seconds = seconds_until_told(rig)
        print(f"A fault of 30 % was told after {seconds:.1f} s")
        assert seconds < 2 * ROW_SECONDS + 1


subprocess.run("ip link set lo up mtu 1500 gso_max_segs 1".split(), check=True)
with LoadFollowerRig(sys.argv[1]) as site:
    measure(site, int(sys.argv[2]), " ".join(sys.argv[3:]))
