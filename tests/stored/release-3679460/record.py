"""Writes printed/, published/ and data-dir/ afresh, with the release's own program. All servers are on loopback.

Usage: /usr/bin/python3 record.py PROGRAM
"""
import json
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = sys.argv[1]

# The registers of site.yaml: feed, its backup, steam, P_drum, T_water, T_wall, draught.
HEALTHY = [100.5, 100.4, 98, 15, 200, 200, -3]
PRESSED = [100.6, 100.4, 98.1, 90, 200, 200, -3]
TROUBLED = [999, 100.4, 98, 15, 300, 200, 999]


def call(*arguments, folder=HERE / "plants"):
    done = subprocess.run([PROGRAM, *arguments], cwd=folder, check=True, text=True, stdout=subprocess.PIPE)
    return done.stdout.splitlines()


def keep(name, lines):
    (HERE / name).parent.mkdir(exist_ok=True)
    (HERE / name).write_text("".join(f"{line}\n" for line in lines))


def fields(node, path=""):
    if isinstance(node, dict):
        return {field for key, child in node.items() for field in fields(child, f"{path}.{key}")}
    if isinstance(node, list):
        return {field for child in node for field in fields(child, path)}
    return {(path, node is None)}


def with_new_fields(lines):
    seen = set()
    for line in lines:
        if not fields(json.loads(line)) <= seen:
            seen |= fields(json.loads(line))
            yield line


def record_commands(work):
    for name in ["al-doura", "drum-boiler", "turbine-cycle", "vdi-2048"]:
        rows = call("reconcile", f"{name}.yaml", f"{name}.csv", "--format", "jsonl")
        keep(f"printed/reconcile-{name}.jsonl", rows[:1])
    for command, data in [("reconcile", "site-faults.csv"), ("replay", "site.csv")]:
        keep(f"printed/{command}-site.jsonl", with_new_fields(call(command, "site.yaml", data, "--format", "jsonl")))
        keep(f"printed/{command}-site.csv", call(command, "site.yaml", data, "--format", "csv")[:1])
    for name in ["every-key", "site"]:
        keep(f"printed/check-{name}.jsonl", call("check", f"{name}.yaml", "--format", "jsonl"))
    for name in ["every-key", "site", "hardware"]:
        keep(f"printed/registers-{name}.csv", call("registers", f"{name}.yaml", "--format", "csv"))
    for name in ["splitter.yaml", "splitter.csv"]:
        shutil.copy(HERE / "plants" / name, work)
    fit = call("calibrate", "splitter.yaml", "splitter.csv", "--output", "fit.yaml", "--format", "jsonl", folder=work)
    keep("printed/calibrate-splitter.jsonl", fit)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return str(server.getsockname()[1])


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            time.sleep(2)
            yield process
        finally:
            process.terminate()


class Site:
    def __init__(self, work, stack):
        self.work = work
        self.port = free_port()
        device_port = free_port()
        plant = (HERE / "plants/site.yaml").read_text()
        (work / "site.yaml").write_text(plant.replace(":1502", f":{device_port}").replace(":1883", f":{self.port}"))
        (work / "broker.conf").write_text(f"listener {self.port} 127.0.0.1\nallow_anonymous true\n")
        server = HERE / "../../peers/modbus_server.py"
        self.device = stack.enter_context(running(sys.executable, server, "tcp", device_port, stdin=subprocess.PIPE))
        self.serve(HEALTHY, seconds=2)

    def serve(self, values, seconds):
        print(*values, file=self.device.stdin, flush=True)
        time.sleep(seconds)

    def broker(self):
        return running("/usr/sbin/mosquitto", "-c", self.work / "broker.conf", stderr=subprocess.DEVNULL)

    @contextmanager
    def listening(self, topics, form):
        heard = []
        with open(self.work / "heard", "w") as file:
            with running("mosquitto_sub", "-h", "127.0.0.1", "-p", self.port, "-t", topics, "-F", form, stdout=file):
                yield heard
                time.sleep(1)
        heard += (self.work / "heard").read_text().splitlines()

    @contextmanager
    def gateway(self):
        command = [PROGRAM, "run", "site.yaml", "--format", "jsonl"]
        with subprocess.Popen(command, cwd=self.work, text=True, stdout=subprocess.PIPE) as process:
            try:
                process.stdout.readline()
                yield
            finally:
                process.terminate()
                process.communicate()


def record_messages(site):
    with site.broker(), site.listening("plants/#", "%t %p") as heard, site.gateway():
        time.sleep(1)
        site.serve(TROUBLED, seconds=2)
        site.device.kill()
        time.sleep(1.5)

    def on(subtopic):
        return [line.split(" ", 1)[1] for line in heard if line.startswith(f"plants/site/{subtopic} ")]

    marks = ['"type":"source"', '"type":"quality","tag":"draught"', '"type":"alarm"', '"state":"down"']
    keep("published/events.jsonl", [next(line for line in on("events") if mark in line) for mark in marks])
    keep("published/status.jsonl", with_new_fields(on("status")))
    keep("published/tag.jsonl", on("tags/draught")[:1])


def record_data_directory(site):
    with site.broker(), site.gateway():
        time.sleep(0.3)
    with site.gateway():
        for values in [PRESSED, HEALTHY, PRESSED, HEALTHY, TROUBLED]:
            site.serve(values, seconds=0.4)
    shutil.rmtree(HERE / "data-dir", ignore_errors=True)
    shutil.copytree(site.work / "data-dir", HERE / "data-dir", ignore=shutil.ignore_patterns("*lock"))
    keep("printed/export.jsonl", call("export", "site.yaml", "--format", "jsonl", folder=site.work))
    keep("printed/export.csv", call("export", "site.yaml", folder=site.work))
    keep("printed/export-events.csv", call("export", "site.yaml", "--events", folder=site.work))

    # The birth, and the first and last scans of the backlog. A historical metric has its field 5 set after its type.
    with site.broker(), site.listening("spBv1.0/#", "%x") as heard, site.gateway():
        time.sleep(2)
    backlog = [line for line in heard if bytes.fromhex(line).count(b"\x20\x0a\x28\x01") > 10]
    keep("published/sparkplug.hex", [heard[0], backlog[0], backlog[-1]])


with tempfile.TemporaryDirectory() as folder:
    record_commands(Path(folder))
for record in [record_messages, record_data_directory]:
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        record(Site(Path(folder), stack))
