"""pidflo-lab against products that behave in each way that it has to allow for."""

import base64
import json
import os
import re
import signal
import socket
import ssl
import subprocess
import tempfile
import threading
import time
import unittest
from pathlib import Path

from products import LOST, Product, Relay, Router, free_port, point_xml

PROGRAMS = Path(os.environ["PIDFLO_BUILD_DIR"]) / "bin"
CONFORM, LAB = PROGRAMS / "pidflo-conform", PROGRAMS / "pidflo-lab"
POINT = "--filter=sip/plain/point:sip:place"
POINTS = "--filter=sip/geodetic/boundary/*:place"


def run(*arguments, **options):
    return subprocess.run(arguments, capture_output=True, encoding="utf-8", timeout=300, **options)


class Lab(unittest.TestCase):
    def setUp(self):
        try:
            socket.create_server(("127.0.0.1", 0)).close()
        except OSError:
            self.skipTest("needs a loopback interface")
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.serve, self.next_hop = free_port(), free_port()

    def start(self, product):
        self.addCleanup(product.close)
        self.product = product
        return product

    def lab(self, role, *options, rate=1000):
        return [LAB, role, "--product", self.product.address, "--serve", f"127.0.0.1:{self.serve}",
                *[f"--rate={rate}"] * bool(rate), *options]

    def conform(self, options, lab):
        """The report, with the messages under the key "printed"."""
        path = self.folder / "report.json"
        path.unlink(missing_ok=True)
        ran = run(CONFORM, "run", "--report", path, *options, "--", *lab)
        report = json.loads(path.read_bytes()) if path.exists() else {"cases": [], "causes": []}
        return report | {"printed": ran.stdout + ran.stderr, "exit": ran.returncode}

    def assert_passes(self, report):
        self.assertEqual({case["outcome"] for case in report["cases"]}, {"pass"}, report["printed"])
        self.assertEqual(report["exit"], 0)

    def assert_blames_nothing(self, report, message):
        self.assertIn(message, " ".join(report["printed"].split()))
        self.assertEqual(report["exit"], 1)
        self.assertNotIn("wrong place", [cause["harm"] for cause in report["causes"]])


class SoundProducts(Lab):
    def test_a_router_that_sends_a_point_inside_the_shape_earns_core(self):
        router = self.start(Router(self.serve))
        report = self.conform(["--tier=core"], self.lab("router"))
        self.assert_passes(report)
        self.assertEqual(report["earned"],
                         {"sip-civic-locator": ["core"], "sip-geodetic-locator": ["core"]})
        self.assertEqual(report["implementation"]["version"], "Mock 1.0")
        mapping = router.mappings[0].find(f"{{{LOST}}}mapping")
        self.assertEqual(mapping.get("expires"), "NO-CACHE")
        self.assertEqual(mapping.findtext(f"{{{LOST}}}service"), "urn:service:test.sos")
        self.assertRegex(mapping.findtext(f"{{{LOST}}}uri"), r"^sip:\S+@127\.0\.0\.1:\d+;")

    def test_another_mime_parser_finds_the_location_in_every_carriage(self):
        self.start(Router(self.serve, post=True))
        self.assert_passes(self.conform(["--filter=sip/geodetic/*", "--tier=core,complete"],
                                        self.lab("router")))

    def test_the_body_and_the_headers_go_out_byte_for_byte_and_each_call_is_ended(self):
        chosen = ["--filter=sip/civic/*:sip", "--tier=core,complete"]
        relay = self.start(Relay(self.next_hop))
        self.assert_passes(self.conform(
            chosen, self.lab("relay", "--next-hop", f"tcp:127.0.0.1:{self.next_hop}")))
        run(CONFORM, "export", *chosen, self.folder / "cases", check=True)
        cases = json.loads((self.folder / "cases/index.json").read_bytes())["cases"]
        self.assertEqual(relay.methods(), ["INVITE", "ACK", "BYE"] * len(cases))

        def after_dialog(message):
            return re.split(rb"\r\n(?:Contact|m):[^\r]*", message, 1)[1]
        for case, invite in zip(cases, relay.invites()):
            given = (self.folder / "cases" / case["input"]).read_bytes().split(b"HTTP/1.1 200")[0]
            sent = re.sub(rb"http://127\.0\.0\.1:\d+/\w+/", b"http://lis.invalid/",
                          invite.head + invite.body)
            self.assertEqual(after_dialog(sent), after_dialog(given), case["id"])
            self.assertEqual(invite.start, "INVITE urn:service:test.sos SIP/2.0")

    def certificate(self):
        pem = self.folder / "loopback.pem"
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
            "-nodes", "-subj", "/CN=loopback", "-addext", "subjectAltName=IP:127.0.0.1",
            "-keyout", pem, "-out", pem, check=True)
        return pem

    def test_both_servers_can_be_https(self):
        pem = self.certificate()
        self.start(Router(self.serve, trusted=pem))
        lab = self.lab("router", "--certificate", pem)
        lab[lab.index("--serve") + 1] = f"https:127.0.0.1:{self.serve}"
        self.assert_passes(self.conform(["--filter=sip/civic/reference/"], lab))

    def test_both_legs_can_be_tls(self):
        pem = self.certificate()
        server, client = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.create_default_context()
        server.load_cert_chain(pem)
        client.check_hostname, client.verify_mode = False, ssl.CERT_NONE
        self.start(Relay(self.next_hop, server, client))
        for certificate in ([], ["--certificate", pem]):
            self.assert_passes(self.conform(["--filter=sip/civic/size/*:sip"], self.lab(
                "relay", "--next-hop", f"tls:127.0.0.1:{self.next_hop}", *certificate)))

    def test_a_query_may_come_after_the_call_is_accepted(self):
        class Late(Router):
            def invite(self, request, connection):
                connection.sendall(request.response("200 OK"))
                threading.Timer(0.2, self.ask, ["geodetic-2d", point_xml(48.25, 16.5)]).start()
        self.start(Late(self.serve))
        self.assert_passes(self.conform([POINT], self.lab("router")))


class Answering(Router):
    """Gives each call a status, or none, and asks nothing."""

    def __init__(self, status):
        super().__init__(0)
        self.status = status

    def invite(self, request, connection):
        if self.status:
            connection.sendall(request.response(self.status))


class Troubles(Lab):
    def test_a_product_that_is_down(self):
        self.start(Product()).close()
        self.assert_blames_nothing(self.conform([], self.lab("router")),
                                   f"{self.product.address} cannot be reached: Connection refused")

    def test_a_product_that_is_silent(self):
        with socket.socket(type=socket.SOCK_DGRAM) as deaf:
            deaf.bind(("127.0.0.1", 0))
            self.start(Product()).address = f"udp:127.0.0.1:{deaf.getsockname()[1]}"
            report = self.conform([POINTS], self.lab("router", "--wait=0.1"))
        self.assert_blames_nothing(report, "is silent")
        self.assertEqual(report["cases"], [])

    def test_a_product_that_takes_no_call(self):
        self.start(Answering(None))
        self.assert_blames_nothing(self.conform([POINTS], self.lab("router", "--wait=0.1")),
                                   "/lost, 3 times")

    def test_no_call_follows_a_request_to_stop_and_the_run_can_be_resumed(self):
        record = ["--record", self.folder / "run.jsonl", POINTS]
        for status in ("486 Busy Here", "488 Not Acceptable Here", "503 Unavailable"):
            busy = self.start(Answering(status))
            report = self.conform(record, self.lab("router", "--name=Acme"))
            self.assert_blames_nothing(report, f"answered {status}, so no more calls are placed")
            self.assertEqual((busy.methods(), report["cases"]), (["INVITE", "ACK"], []))
        self.start(Router(self.serve))
        self.assert_passes(self.conform([*record, "--resume"], self.lab("router", "--name=Acme")))

    def test_a_refusal_fails_its_case_with_the_status(self):
        self.start(Answering("424 Bad Location Information"))
        report = self.conform([POINT], self.lab("router"))
        self.assertEqual([cause["harm"] for cause in report["causes"]], ["refused valid input"])
        self.assertIn("answered 424 Bad Location Information", report["printed"])

    def test_a_late_query_is_not_taken_for_that_of_the_next_call(self):
        class OneBehind(Router):
            def take(self, request, connection):
                if request.method == "CANCEL":
                    connection.sendall(self.pending.response("487 Request Terminated"))
                super().take(request, connection)

            def invite(self, request, connection):
                connection.sendall(request.response("100 Trying"))
                if hasattr(self, "pending"):
                    self.ask("geodetic-2d", point_xml(10, 10))
                self.pending = request
        slow = self.start(OneBehind(self.serve))
        self.assert_blames_nothing(self.conform([POINTS], self.lab("router", "--wait=0.3")),
                                   "may belong to an earlier call")
        self.assertEqual(slow.methods()[:3], ["INVITE", "CANCEL", "ACK"])

    def test_a_query_that_comes_many_calls_late_is_not_taken_for_another_either(self):
        class Straggler(Router):
            def invite(self, request, connection):
                if len(self.invites()) == 2:
                    return
                if len(self.invites()) == 6:
                    self.ask("geodetic-2d", point_xml(10, 10))
                super().invite(request, connection)
        self.start(Straggler(self.serve))
        self.assert_blames_nothing(self.conform([POINTS], self.lab("router", "--wait=0.5")),
                                   "may belong to an earlier call")

    def test_an_outage_fails_no_case_and_the_run_can_be_resumed(self):
        class Failing(Router):
            def invite(self, request, connection):
                if len(self.invites()) < 3:
                    super().invite(request, connection)
                elif status:
                    connection.sendall(request.response(status))
        for status, message in ((None, "it did not complete the call"), ("200 OK", "NO-CACHE?"),
                                ("500 Server Internal Error", "it answered 500")):
            record = ["--record", self.folder / f"{message}.jsonl", POINTS]
            self.start(Failing(self.serve))
            report = self.conform(record, self.lab("router", "--name=Acme", "--wait=0.3"))
            self.assert_blames_nothing(report, message)
            self.assertEqual([case["outcome"] for case in report["cases"]], ["pass"] * 2)
        self.start(Router(self.serve))
        self.assert_passes(self.conform([*record, "--resume"], self.lab("router", "--name=Acme")))

    def test_a_router_that_asks_nothing_for_some_calls_fails_only_those(self):
        class Picky(Router):
            def invite(self, request, connection):
                is_plain = b"boundary=boundary1" in request.head
                (Router if is_plain else Product).invite(self, request, connection)
        self.start(Picky(self.serve))
        report = self.conform([POINT, POINTS], self.lab("router", "--wait=0.3"))
        outcomes = [case["outcome"] for case in report["cases"]]
        self.assertNotIn("given up", report["printed"])
        self.assertEqual(set(outcomes), {"pass", "fail"})
        self.assertGreater(outcomes.count("fail"), 3)

    def test_a_call_that_brings_the_product_down_is_a_crash(self):
        class Fragile(Router):
            def invite(self, request, connection):
                self.close()
                raise OSError
        self.start(Fragile(self.serve))
        report = self.conform([POINTS], self.lab("router", "--wait=0.1"))
        self.assertEqual([case["outcome"] for case in report["cases"]], ["crash"])
        self.assert_blames_nothing(report, "went down during this call")

    def test_a_query_is_not_mended(self):
        for location, outcome in ((point_xml(16.5, 48.25), "swaps latitude and longitude"),
                                  (point_xml(48.25, 16.5).replace("00 16", "00, 16"),
                                   "a comma separates")):
            router = self.start(Router(self.serve))
            router.invite = lambda request, connection: (
                router.ask("geodetic-2d", location), Product.invite(router, request, connection))
            self.assertIn(outcome, self.conform([POINT], self.lab("router"))["printed"])


class Safety(Lab):
    def test_invalid_input_is_sent_only_if_asked_for_and_may_get_the_default_location(self):
        class Defaulting(Router):
            def invite(self, request, connection):
                self.ask("geodetic-2d", point_xml(10, 10))
                Product.invite(self, request, connection)
        router = self.start(Defaulting(self.serve))
        invalid = ["--filter=sip/geodetic/invalid/*", "--filter=sip/polk/*-fragment/floor",
                   "--filter=sip/field/gml-location"]
        report = self.conform(invalid, self.lab("router"))
        self.assertEqual({case["outcome"] for case in report["cases"]}, {"unsupported"})
        self.assertEqual(router.methods(), [])
        self.assert_passes(self.conform(invalid, self.lab("router", "--send-invalid")))
        optional = ["--filter=sip/geodetic/part/base64"]
        self.assert_passes(self.conform(optional, self.lab("router", "--send-invalid")))
        self.assertIn("puts the target elsewhere",
                      self.conform([POINT], self.lab("router", "--send-invalid"))["printed"])

    def test_it_goes_to_no_address_that_the_product_supplies(self):
        elsewhere = Product()
        self.addCleanup(elsewhere.close)
        uri = f"<sip:a@{elsewhere.address[4:]};transport=tcp;lr>"
        for status in ("200 OK", "302 Moved Temporarily"):
            router = self.start(Router(self.serve))
            router.invite = lambda request, connection: (
                router.ask("geodetic-2d", point_xml(48.25, 16.5)), connection.sendall(
                    request.response(status, f"Contact: {uri}", f"Record-Route: {uri}")))
            self.assert_passes(self.conform([POINT], self.lab("router")))
            self.assertEqual(router.methods(), ["INVITE", "ACK", *["BYE"] * (status == "200 OK")])
        self.assertEqual(elsewhere.requests, [])

    def test_it_calls_its_own_target_whatever_the_input_names(self):
        router = self.start(Router(self.serve))
        run(CONFORM, "export", POINT, self.folder / "case", check=True)
        given = (self.folder / "case/cases/sip/plain/point/input.sip").read_bytes()
        real = given.replace(b"urn:service:test.sos", b"urn:service:sos").replace(
            b"Max-Forwards", b"Route: <sip:psap.example.com;lr>\r\nMax-Forwards")
        lines = [{"protocol": 1}, {"id": "1", "from": "sip", "to": "place",
                                   "input": base64.b64encode(real).decode()}]
        for target in ("urn:service:test.sos", "sip:7001@pbx.example.com"):
            options = [] if "test" in target else ["--target", target]
            run(*self.lab("router", *options), check=True,
                input="".join(json.dumps(each) + "\n" for each in lines))
            invite = router.invites()[-1]
            self.assertEqual((invite.start, invite.all("to"), invite.all("route")),
                             (f"INVITE {target} SIP/2.0", [f"<{target}>"], []))

    def test_it_keeps_to_its_rate(self):
        class Timing(Router):
            times = []

            def invite(self, request, connection):
                self.times.append(time.monotonic())
                super().invite(request, connection)
        router = self.start(Timing(self.serve))
        start = time.monotonic()
        self.conform([POINTS], self.lab("router", rate=None))
        self.assertGreaterEqual(router.times[-1] - start, len(router.times) / 10)

    def test_ctrl_c_cancels_the_call(self):
        ringing = self.start(Answering("180 Ringing"))
        with subprocess.Popen([CONFORM, "run", POINT, "--", *self.lab("router")],
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as conform:
            deadline = time.monotonic() + 60
            while not ringing.methods() and time.monotonic() < deadline:
                time.sleep(0.01)
            time.sleep(0.1)
            conform.send_signal(signal.SIGINT)
        self.assertEqual(ringing.methods(), ["INVITE", "CANCEL"])
        socket.create_server(("127.0.0.1", self.serve)).close()

    def test_an_address_is_never_guessed(self):
        product, serve = "--product=tcp:127.0.0.1:9", f"--serve=127.0.0.1:{self.serve}"
        for arguments, message in (
                (["router", serve], "--product"),
                (["router", product], "--serve"),
                (["relay", product, serve], "--next-hop"),
                (["router", "--product=127.0.0.1:9", serve], "takes udp:HOST:PORT"),
                (["router", "--product=tcp:127.0.0.1", serve], "in place of HOST:PORT"),
                (["router", product, "--serve=0.0.0.0:8080"], "stands for any address"),
                (["router", product, serve, "--target=911"], "which is no URI"),
                (["router", product, serve.replace("=", "=https:")], "needs --certificate")):
            ran = run(LAB, *arguments, stdin=subprocess.DEVNULL)
            self.assertEqual(ran.returncode, 2, arguments)
            self.assertIn(message, ran.stderr)

    def test_a_second_lab_does_not_share_the_port(self):
        self.start(Router(self.serve))
        self.assertIn("one job only",
                      self.conform([POINTS, "--jobs=2"], self.lab("router", rate=5))["printed"])


if __name__ == "__main__":
    # A shell ignores it in a background job, and the programs would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    unittest.main()
