"""Takes the scripts out of the GitHub action and the GitLab template, and runs them."""

import functools
import hashlib
import http.server
import os
import re
import string
import subprocess
import tarfile
import tempfile
import threading
import unittest
from pathlib import Path
from xml.etree import ElementTree

import yaml

CHECKOUT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ["PIDFLO_BUILD_DIR"]).resolve() / "bin"
ACTION = yaml.safe_load((CHECKOUT / "action.yml").read_text())
STEPS = ACTION["runs"]["steps"]
JOB = yaml.safe_load((CHECKOUT / "conformance/ci/pidflo.gitlab-ci.yml").read_text())[".pidflo"]

REPORTS = ["badge.svg", "junit.xml", "report.html", "report.json", "report.md"]
COMMIT = "0123456789abcdef0123456789abcdef01234567"
ONE_CASE = "--filter rfc5491/civic-country-only:xml:json"
PASSING = "pidflo-conform adapter"
FAILING = "python3 'my adapter.py'"
REFUSES_EVERYTHING = """
import json, sys
input()
print('{"protocol": 1, "name": "no", "version": "1", "conversions": [["xml", "json"]]}', flush=True)
for line in sys.stdin:
    print(json.dumps({"id": json.loads(line)["id"], "rejected": "no"}), flush=True)
"""


def setUpModule():
    global ARCHIVE
    folder = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    ARCHIVE = folder / "pidflo-0-linux-any.tar.gz"
    with tarfile.open(ARCHIVE, "w:gz", compresslevel=0) as archive:
        archive.add(PROGRAMS / "pidflo-conform", "pidflo-0-linux-any/bin/pidflo-conform")


def variable(input_name):
    return "PIDFLO_" + input_name.upper().replace("-", "_")


class InProject(unittest.TestCase):
    def setUp(self):
        self.project = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.project / "my adapter.py").write_text(REFUSES_EVERYTHING)

    def bash(self, script, variables):
        return subprocess.run(["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script],
                              env={**os.environ, "no_proxy": "127.0.0.1", **variables},
                              cwd=self.project, capture_output=True, text=True, timeout=300)

    def job(self, **inputs):
        """Sets `published` to the text that the service would show, or None."""
        inputs = {"archive": str(ARCHIVE), "adapter": PASSING, "options": ONE_CASE, **inputs}
        return self.play({name.replace("_", "-"): value for name, value in inputs.items()})

    def assert_exits(self, status, run, message=""):
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        self.assertIn(message, run.stderr)

    def reports(self, folder="pidflo-reports"):
        return sorted(os.listdir(self.project / folder))


class Service:
    def test_a_passing_adapter_passes(self):
        self.assert_exits(0, self.job())
        self.assertEqual(self.reports(), REPORTS)
        self.assert_published("pidflo-reports", failed=False)
        self.assertIn(COMMIT, (self.project / "pidflo-reports/report.html").read_text())
        badge = ElementTree.parse(self.project / "pidflo-reports/badge.svg")
        self.assertEqual(badge.getroot().tag, "{http://www.w3.org/2000/svg}svg")

    def test_a_failing_adapter_fails_and_its_reports_are_published(self):
        self.assert_exits(1, self.job(adapter=FAILING, output="my reports/new"))
        self.assertEqual(self.reports("my reports/new"), REPORTS)
        self.assert_published("my reports/new", failed=True)

    def test_a_known_failure_passes(self):
        self.job(adapter=FAILING, options=f"{ONE_CASE}\n--write-known-failures 'my list'\n")
        self.assert_exits(0, self.job(adapter=FAILING, known_failures="my list"))

    def test_a_usage_error_exits_2_and_publishes_no_earlier_report(self):
        self.assert_exits(0, self.job())
        self.assert_exits(2, self.job(options="--no-such-option"), "--no-such-option")
        self.assertEqual((self.reports(), self.published), ([], None))


class GitHub(Service, InProject):
    def play(self, given):
        context = {"github.sha": COMMIT}

        def evaluate(text):
            return re.sub(r"\$\{\{ (\S+) \}\}", lambda match: context[match[1]], text)

        for name, declared in ACTION["inputs"].items():
            default = evaluate(declared.get("default", ""))
            context[f"inputs.{name}"] = given.get(name, default)
        summary = self.project / "summary"
        summary.write_text("")
        result = None
        for step in STEPS:
            has_failed = result is not None and result.returncode != 0
            if not has_failed or step.get("if") == "always()":
                variables = {name: evaluate(value) for name, value in step["env"].items()}
                run = self.bash(step["run"], {**variables, "GITHUB_STEP_SUMMARY": str(summary)})
                result = result if has_failed else run
        self.published = summary.read_text() or None
        return result

    def assert_published(self, folder, failed):
        self.assertEqual(self.published, (self.project / folder / "report.md").read_text())


class GitLab(Service, InProject):
    def play(self, given):
        variables = {name: string.Template(value).substitute(CI_COMMIT_SHA=COMMIT)
                     for name, value in JOB["variables"].items()}
        variables |= {variable(name): value for name, value in given.items()}
        run = self.bash("\n".join(JOB["script"]), variables)

        def path(pattern):
            return self.project / string.Template(pattern).substitute(variables)

        artifacts = JOB["artifacts"]
        junit = path(artifacts["reports"]["junit"])
        uploads = run.returncode == 0 or artifacts.get("when") == "always"
        self.published = junit.read_text() if uploads and junit.exists() else None
        self.artifacts = [path(pattern) for pattern in artifacts["paths"]]
        return run

    def assert_published(self, folder, failed):
        self.assertEqual(self.artifacts, [self.project / folder])
        failures = ElementTree.fromstring(self.published).findall(".//failure")
        self.assertEqual(bool(failures), failed)


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


class Script(InProject):
    """What the two have in common."""

    play = GitHub.play

    def test_both_have_the_same_script_and_inputs(self):
        self.assertEqual(JOB["script"], [STEPS[0]["run"]])
        self.assertEqual(list(JOB["variables"]), [variable(name) for name in ACTION["inputs"]])

    def test_the_manual_names_every_input(self):
        rows = re.findall(r"^\| `(\S+)` \| `(\S+)` \|", (CHECKOUT / "docs/ci.md").read_text(), re.M)
        self.assertEqual(rows, [(name, variable(name)) for name in ACTION["inputs"]])

    def test_no_script_holds_an_expression_and_shellcheck_finds_nothing(self):
        for step in STEPS:
            self.assertNotIn("${{", step["run"])
            run = subprocess.run(["shellcheck", f"--shell={step['shell']}", "-"],
                                 input=step["run"], capture_output=True, text=True)
            self.assertEqual(run.returncode, 0, run.stdout)

    def test_inputs_arrive_as_written(self):
        text = "$(touch made) `touch made` $HOME *"
        run = self.job(adapter="", build=f"build {text}", tester=f"tester {text}", options=(
            f'{ONE_CASE} --name "name {text}" --command \'cat >/dev/null; exit 1\''))
        self.assert_exits(1, run)
        report = (self.project / "pidflo-reports/report.json").read_text()
        for label in ("build", "tester", "name"):
            self.assertIn(f"{label} {text}", report)
        self.assertFalse((self.project / "made").exists())

    def test_it_says_what_is_wrong_with_an_input(self):
        with tarfile.open(self.project / "other.tar.gz", "w:gz") as archive:
            archive.add(self.project / "my adapter.py", "other/file")
        for inputs, message in [({"archive": ""}, "is not a file"),
                                ({"archive": "my adapter.py"}, "cannot unpack"),
                                ({"archive": "other.tar.gz"}, "has no bin/pidflo-conform"),
                                ({"sha256": "0" * 64}, "the archive's SHA-256 is"),
                                ({"output": ""}, "cannot make the output folder"),
                                ({"options": "--name 'open"}, "cannot split into words")]:
            with self.subTest(inputs):
                self.assert_exits(2, self.job(**inputs), message)

    def test_a_download_runs_only_with_its_digest(self):
        handler = functools.partial(QuietHandler, directory=ARCHIVE.parent)
        try:
            server = self.enterContext(http.server.HTTPServer(("127.0.0.1", 0), handler))
        except OSError:
            self.skipTest("needs a loopback interface")
        threading.Thread(target=server.serve_forever).start()
        self.addCleanup(server.shutdown)
        url = f"http://127.0.0.1:{server.server_port}/{ARCHIVE.name}"
        digest = hashlib.sha256(ARCHIVE.read_bytes()).hexdigest()

        self.assert_exits(2, self.job(archive=url), "needs its SHA-256")
        self.assert_exits(2, self.job(archive=url, sha256="0" * 64), f"is {digest}, not 000")
        self.assert_exits(2, self.job(archive=url + ".gone", sha256=digest), "cannot download")
        self.assertEqual(self.reports(), [])
        self.assert_exits(0, self.job(archive=url, sha256=digest.upper()))


if __name__ == "__main__":
    unittest.main()
