"""Makes an adapter in each language with `new-adapter`, then builds, runs and fills it in."""

import base64
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAMS = Path(os.environ["PIDFLO_BUILD_DIR"]).resolve() / "bin"
ENVIRONMENT = {**os.environ, "PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}
RUN = "pidflo-conform run -- "


def shell(command, folder, stdin=""):
    return subprocess.run(command, shell=True, cwd=folder, env=ENVIRONMENT, input=stdin,
                          capture_output=True, encoding="utf-8", timeout=120)


class InFolder(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Template:
    """The tests of one language.

    `filling` takes the place of `placeholder`, the body of the function. It prints a line, crashes
    on the input "!", refuses input that starts with "?" and quotes it, and returns any other input.
    """

    def setUp(self):
        super().setUp()
        if shutil.which(self.tool) is None:
            self.skipTest(f"needs {self.tool}")
        self.made = shell(f"pidflo-conform new-adapter --language {self.language} 'my adapter'",
                          self.root)
        self.assertEqual(self.made.returncode, 0, self.made.stderr)
        self.folder = self.root / "my adapter"
        blocks = re.findall(r"```sh\n(.*?)\n```", (self.folder / "README.md").read_text(), re.S)
        self.commands, self.further_commands = (block.splitlines() for block in blocks)

    def edit(self, old, new):
        source = self.folder / self.source
        text = source.read_text()
        self.assertEqual(text.count(old), 1, old)
        source.write_text(text.replace(old, new))

    def outcomes(self, command, folder, cases):
        options = "".join(f"--filter {case} " for case in cases)
        report = self.root / "report.json"
        options += f"--timeout 60 --report {report}"
        run = shell(command.replace(RUN, f"pidflo-conform run {options} -- "), folder)
        self.assertTrue(report.exists(), run.stdout + run.stderr)
        return {(case["outcome"], case.get("reason"))
                for case in json.loads(report.read_bytes())["cases"]}

    def test_the_printed_command_runs_it_and_it_answers_unsupported(self):
        printed = self.made.stdout.splitlines()[-1].strip()
        self.assertEqual(printed, " && ".join(["cd 'my adapter'", *self.commands]))
        self.assertIn(f"my adapter/{self.source}", self.made.stdout)
        self.assertEqual((self.folder / self.source).read_text().count("FILL IN"), 1)
        cases = ["rfc5491/civic-country-only:xml:json", "rfc5491/civic-country-only:json:xml"]
        self.assertEqual(self.outcomes(printed, self.root, cases),
                         {("unsupported", "xml to json is not connected yet"),
                          ("unsupported", "json to xml is not connected yet")})

    def test_the_other_commands_of_the_readme_work(self):
        run = shell(" && ".join(self.further_commands), self.folder)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_filled_in_it_passes_a_case(self):
        self.edit(self.placeholder, self.filling)
        quote = r'\"' if self.language in ("c", "java") else '"'
        self.edit(f"[{quote}xml{quote}, {quote}json{quote}]",
                  f"[{quote}xml{quote}, {quote}xml{quote}]")
        cases = ["rfc5491/civic-country-only:xml:xml"]
        self.assertEqual(self.outcomes(" && ".join(self.commands), self.folder, cases),
                         {("pass", None)})

    def test_filled_in_it_carries_any_bytes_a_refusal_and_a_crash(self):
        self.edit(self.placeholder, self.filling)
        payloads = [b"", b"\0", b"\xff\0", b"\xfb\xff\xbf", bytes(range(256)) * 1000]
        reason = '? "quoted" \\ %s\n\x1b'
        inputs = [base64.b64encode(data).decode() for data in [*payloads, reason.encode(), b"!"]]
        # An id may look like a key, and unknown keys are to be ignored.
        requests = [{"protocol": 1}] + [
            {"id": "input", "later": 1, "from": "xml", "to": "xml", "input": text}
            for text in inputs]
        run = shell(" && ".join(self.commands).replace(RUN, ""), self.folder,
                    "".join(json.dumps(request) + "\n" for request in requests))

        greeting, *answers = map(json.loads, run.stdout.splitlines())
        self.assertEqual((greeting["protocol"], greeting["lacks"]), (1, []))
        self.assertEqual(answers, [{"id": "input", "output": text} for text in inputs[:-2]]
                         + [{"id": "input", "rejected": reason}])
        self.assertNotEqual(run.returncode, 0)
        self.assertIn("a log line", run.stderr)


class C(Template, InFolder):
    language, tool, source = "c", "cc", "adapter.c"
    placeholder = 'fprintf(out, "%s to %s is not connected yet", from, to);\n  return UNSUPPORTED;'
    filling = """puts("a log line");
        if (input[0] == '!') exit(3);
        fwrite(input, 1, size, out);
        return input[0] == '?' ? REJECTED : OUTPUT;"""

    def test_it_is_c99_without_a_warning(self):
        run = shell("cc -std=c99 -pedantic -Wall -Wextra -Werror adapter.c", self.folder)
        self.assertEqual(run.returncode, 0, run.stderr)


class Java(Template, InFolder):
    language, tool, source = "java", "javac", "Adapter.java"
    placeholder = 'throw new Unsupported(from + " to " + to + " is not connected yet");'
    filling = """System.out.println("a log line");
        String text = new String(input, StandardCharsets.ISO_8859_1);
        if (text.equals("!")) throw new IllegalStateException();
        if (text.startsWith("?")) throw new Rejected(text);
        return input;"""


class Python(Template, InFolder):
    language, tool, source = "python", "python3", "adapter.py"
    placeholder = 'raise Unsupported(f"{source} to {target} is not connected yet")'
    filling = """print("a log line")
    assert data != b"!"
    if data.startswith(b"?"):
        raise Rejected(data.decode())
    return data"""


class JavaScript(Template, InFolder):
    language, tool, source = "javascript", "node", "adapter.mjs"
    placeholder = "throw new Unsupported(`${from} to ${to} is not connected yet`);"
    filling = """console.log("a log line");
        if (`${input}` === "!") throw new TypeError();
        if (`${input}`.startsWith("?")) throw new Rejected(`${input}`);
        return input;"""


class Command(InFolder):
    def new_adapter(self, arguments):
        return shell(f"pidflo-conform new-adapter {arguments}", self.root)

    def test_it_fills_an_empty_folder_with_the_files_of_one_language(self):
        self.assertEqual(self.new_adapter("--language java .").returncode, 0)
        self.assertEqual(sorted(os.listdir(self.root)), ["Adapter.java", "README.md"])

    def test_it_refuses_a_file_and_a_folder_in_use(self):
        (self.root / "adapter.c").write_text("mine")
        for folder in (".", "adapter.c", "''"):
            run = self.new_adapter(f"--language c {folder}")
            self.assertEqual(run.returncode, 2)
            self.assertIn("is not a new or empty folder", run.stderr)
        self.assertEqual(os.listdir(self.root), ["adapter.c"])
        self.assertEqual((self.root / "adapter.c").read_text(), "mine")

    def test_it_names_the_languages_when_given_another(self):
        run = self.new_adapter("--language cobol new")
        self.assertEqual(run.returncode, 2)
        self.assertIn("javascript", run.stderr)
        self.assertEqual(os.listdir(self.root), [])


if __name__ == "__main__":
    unittest.main()
