"""pidflo-lab against Kamailio, with and without a fault in its configuration."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

KAMAILIO = Path(__file__).resolve().parents[2] / "conformance/adapters/kamailio"
PROGRAMS = Path(os.environ["PIDFLO_BUILD_DIR"]) / "bin"

# The profile that each one costs, what the first cause says, and the lines that plant it.
FAULTS = (
    ("geodetic", "drops the Geolocation header", 'remove_hf("Geolocation");'),
    ("geodetic", "drops the body part that holds the location",
     'if (has_body("multipart/mixed")) remove_body_part("application/pidf+xml");'),
    ("geodetic", "leaves a cid: URI that names no location",
     'replace_body_all("Content-ID: <", "Content-ID: <sbc.");'),
    ("geodetic", "puts a location of its own before the caller's",
     r'insert_hf("Geolocation: <http://lis.invalid/default>\r\n");'),
    ("geodetic", "lifts the caller's ban on routing",
     r'remove_hf("Geolocation-Routing"); append_hf("Geolocation-Routing: yes\r\n");'),
    ("geodetic", "refuses a request of 5,000 bytes",
     'if ($ml > 4500) { sl_send_reply("513", "Message Too Large"); exit; }'),
    ("geodetic", "gives the latitude the wrong sign", 'replace_body_all("pos>-", "pos>");'),
    ("geodetic", "swaps latitude and longitude",
     r'subst_body("/pos>([-0-9.]+) ([-0-9.]+)/pos>\2 \1/g");'),
    ("civic", "drops the civic element FLR", 'replace_body_all("<ca:FLR>[^<]*</ca:FLR>", "");'),
    ("full", "takes retransmission-allowed as true",
     'replace_body_all("allowed>false", "allowed>true");'))


def command(configuration, role, *options, transport="tcp", rate=1000):
    return [KAMAILIO / "beside.sh", configuration, PROGRAMS / "pidflo-conform", "run", *options,
            "--", PROGRAMS / "pidflo-lab", role, f"--product={transport}:127.0.0.1:5060",
            "--serve=127.0.0.1:8080", "--next-hop=tcp:127.0.0.1:5070", f"--rate={rate}"]


def processes_in(namespace):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if os.readlink(process / "ns/net") == namespace:
                found.append((process / "comm").read_text().strip())
        except OSError:
            pass  # It has ended, or is another user's.
    return found


class Kamailio(unittest.TestCase):
    def setUp(self):
        started = subprocess.run([KAMAILIO / "beside.sh", KAMAILIO / "relay.cfg", "true"],
                                 capture_output=True, encoding="utf-8", timeout=60)
        if "needs " in started.stderr:
            self.skipTest(started.stderr[started.stderr.index("needs "):].strip())
        self.assertEqual(started.returncode, 0, started.stderr)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def report(self, configuration, role, *options, **settings):
        path = self.folder / f"{configuration.stem}.json"
        ran = subprocess.run(command(configuration, role, "--report", path, *options, **settings),
                             capture_output=True, encoding="utf-8", timeout=600)
        self.assertTrue(path.exists(), ran.stderr)
        return json.loads(path.read_bytes())

    def test_the_relay_earns_core_over_udp_too(self):
        for transport in ("tcp", "udp"):
            report = self.report(KAMAILIO / "relay.cfg", "relay", "--tier=core",
                                 transport=transport)
            self.assertEqual(report["earned"], {f"sip-{topic}-relay": ["core"] for topic
                                                in ("civic", "geodetic", "relative", "full")})

    def test_each_planted_fault_costs_a_profile_and_is_named(self):
        sound = (KAMAILIO / "relay.cfg").read_text().replace("proxy.cfg", f"{KAMAILIO}/proxy.cfg")

        def report_on(number):
            topic, _, lines = FAULTS[number]
            planted = self.folder / f"fault-{number}.cfg"
            planted.write_text(sound.replace("    $du", f"    {lines}\n    $du"))
            return self.report(planted, "relay", "--tier=core", f"--profile=sip-{topic}-relay")
        with ThreadPoolExecutor(2) as pool:
            for (_, cause, _), report in zip(FAULTS, pool.map(report_on, range(len(FAULTS)))):
                with self.subTest(cause):
                    self.assertEqual(report["earned"], {})
                    self.assertIn(cause, report["causes"][0]["title"])

    def test_each_fault_of_the_router_shows_on_kamailio_alone_and_is_documented(self):
        confirmed = subprocess.run([KAMAILIO / "beside.sh", KAMAILIO / "router.cfg",
                                    sys.executable, "-B", KAMAILIO / "confirm.py"],
                                   capture_output=True, text=True)
        self.assertEqual(confirmed.returncode, 0, confirmed.stdout + confirmed.stderr)
        page = (KAMAILIO.parents[2] / "docs/implementations.md").read_text()
        section = page.split(" of kamailio-router -->")[1]
        self.assertEqual(re.findall(r"^confirmed: (.*)", confirmed.stdout, re.MULTILINE),
                         re.findall(r"^- (.*)", section, re.MULTILINE))
        report = self.report(KAMAILIO / "router.cfg", "router", "--filter=sip/plain/ellipse")
        self.assertIn("loses digits of the position", report["causes"][0]["title"])

    def test_nothing_is_left_behind_also_after_ctrl_c(self):
        for interrupts in (False, True):
            chosen = "--tier=core" if interrupts else "--filter=sip/civic/boundary/"
            with self.subTest(interrupts), subprocess.Popen(
                    command(KAMAILIO / "router.cfg", "router", chosen, rate=10),
                    stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                    start_new_session=True) as run:
                deadline = time.monotonic() + 60
                names = []
                while not {"kamailio", "pidflo-lab"} <= set(names):
                    self.assertLess(time.monotonic(), deadline)
                    namespace = os.readlink(f"/proc/{run.pid}/ns/net")
                    is_inside = namespace != os.readlink("/proc/self/ns/net")
                    names = processes_in(namespace) if is_inside else []
                if interrupts:
                    os.killpg(run.pid, signal.SIGINT)
                self.assertEqual(b"Interrupted" in run.communicate(timeout=60)[1], interrupts)
                self.assertEqual(processes_in(namespace), [])


if __name__ == "__main__":
    # A shell ignores it in a background job, and the programs would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    unittest.main()
