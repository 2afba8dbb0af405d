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
JSON_MANUAL = (Path(__file__).resolve().parents[2] / "docs/json.md").read_text()
CIVIC_NAMES = {int(catype): name
               for catype, name in re.findall(r"\| (\d+) \| `(\w+)` (?=\|)", JSON_MANUAL)}

# Mono's double.Parse misreads this longitude by one bit.
FLAT, RAISED = [48.123456789012345, 144.967909358], [-0.1, 1e-7, 30.25]
RING = [[48.1, 16.1], [48.1, 16.2], [48.2, 16.2]]
SHAPES = [
    {"type": "Point", "position": FLAT},
    {"type": "Point", "position": RAISED},
    {"type": "Circle", "center": FLAT, "radius": 1.5},
    {"type": "Sphere", "center": RAISED, "radius": 2},
    {"type": "Ellipse", "center": FLAT, "semiMajorAxis": 4, "semiMinorAxis": 3, "orientation": 5},
    {"type": "Ellipsoid", "center": RAISED, "semiMajorAxis": 7, "semiMinorAxis": 6,
     "verticalAxis": 8, "orientation": 9},
    {"type": "ArcBand", "center": FLAT, "innerRadius": 10, "outerRadius": 11, "startAngle": 12,
     "openingAngle": 13},
    {"type": "Polygon", "vertices": RING},
    {"type": "Prism", "vertices": [[*vertex, 20] for vertex in RING], "height": 14},
]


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

    `rebuilding` is another body, which uses the model's file. It takes the shapes and the civic
    elements of each location apart, finding elements by CAtype, and builds them again in Austria.
    Then it adds an arc band of its own, since a copy would not show measures in the wrong order.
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
        self.commands, *_, self.further_commands = (block.splitlines() for block in blocks)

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

    def talk(self, requests):
        return shell(" && ".join(self.commands).replace(RUN, ""), self.folder,
                     "".join(json.dumps(request) + "\n" for request in requests))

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

    def test_the_model_has_the_catypes_of_the_manual(self):
        [model] = self.folder.glob("[Mm]odel.*")
        for catype, name in CIVIC_NAMES.items():
            self.assertRegex(model.read_text(), rf"\b{name}\W+{catype}\b")

    def test_filled_in_it_passes_a_case(self):
        self.edit(self.placeholder, self.filling)
        quote = r'\"' if self.language in ("c", "java") else '"'
        self.edit(f"{quote}xml{quote}, {quote}json{quote}", f"{quote}xml{quote}, {quote}xml{quote}")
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
        run = self.talk(requests)

        greeting, *answers = map(json.loads, run.stdout.splitlines())
        self.assertEqual((greeting["protocol"], greeting["lacks"]), (1, []))
        self.assertEqual(answers, [{"id": "input", "output": text} for text in inputs[:-2]]
                         + [{"id": "input", "rejected": reason}])
        self.assertNotEqual(run.returncode, 0)
        self.assertIn("a log line", run.stderr)

    def test_the_model_reads_and_builds_every_shape_and_civic_element(self):
        self.edit(self.placeholder, self.rebuilding)
        self.assertEqual(len(CIVIC_NAMES), 30)
        address = {name: f"{name} {catype}" for catype, name in CIVIC_NAMES.items()}
        address |= {"LOC": 'a "b" ]}, \\ \\u0041 /: \u00fc \u6771 \U00020bb7', "PLC": "office"}
        given = {"locations": [
            *({"usageRules": {"retransmissionAllowed": True}, "civicFirst": False, "relative": [],
               "shapes": [shape], "civic": None} for shape in SHAPES),
            {"civic": [{**address, "A3": {"lang": "de", "value": address["A3"]}}]},
            {"civic": [{"RDSEC": "1", "RD": None, "A1": "two\n\tlines"}]}]}
        expected = [
            *({"shapes": [shape]} for shape in SHAPES),
            {"civic": [{"country": "AT", **address}]},
            {"civic": [{"country": "AT", "RDSEC": "1", "A1": "two lines"}]},
            {"shapes": [{"type": "ArcBand", "center": [1, 2], "innerRadius": 3, "outerRadius": 4,
                         "startAngle": 5, "openingAngle": 6}]}]
        spellings = [json.dumps(given, separators=(",", ":")),
                     " " + json.dumps(given, indent=1, ensure_ascii=False).replace("/", "\\/")]
        run = self.talk([{"protocol": 1}] + [
            {"id": "1", "from": "json", "to": "json",
             "input": base64.b64encode(text.encode()).decode()} for text in spellings])

        self.assertEqual(run.returncode, 0, run.stderr)
        _, first, second = map(json.loads, run.stdout.splitlines())
        self.assertEqual(first, second)
        read = shell("pidflo convert --from json --to json -", self.folder,
                     base64.b64decode(first["output"]).decode())
        self.assertEqual(read.returncode, 0, read.stderr)
        self.assertEqual([{key: location[key] for key in ("shapes", "civic") if key in location}
                          for location in json.loads(read.stdout)["locations"]], expected)


class C(Template, InFolder):
    language, tool, source = "c", "cc", "adapter.c"
    placeholder = 'fprintf(out, "%s to %s is not connected yet", from, to);\n  return UNSUPPORTED;'
    filling = """puts("a log line");
        if (input[0] == '!') exit(3);
        fwrite(input, 1, size, out);
        return input[0] == '?' ? REJECTED : OUTPUT;"""
    rebuilding = r"""const char *location;
        fputs("{\"locations\": [", out);
        for (size_t i = 0; (location = json_at(json_get(input, "locations"), i)); ++i) {
          const char *address = json_at(json_get(location, "civic"), 0);
          if (address == NULL) {
            struct shape shape = json_shape(json_at(json_get(location, "shapes"), 0));
            fputs("{\"shapes\": [", out);
            put_shape(&shape, out);
            free(shape.positions);
          } else {
            fputs("{\"civic\": [{\"country\": \"AT\"", out);
            for (int catype = 0; catype < 256; ++catype) {
              if (civic_name(catype) == NULL) continue;
              char *text = json_text(json_get(address, civic_name(catype)));
              fprintf(out, ", \"%s\": ", civic_name(catype));
              put_string(text, out);
              free(text);
            }
            fputs("}", out);
          }
          fputs("]}, ", out);
        }
        fputs("{\"shapes\": [", out);
        put_shape(&(struct shape){"ArcBand", 1, &(struct position){2, {1, 2}}, {3, 4, 5, 6}}, out);
        fputs("]}]}", out);
        return OUTPUT;"""

    def test_it_is_c99_without_a_warning(self):
        run = shell("cc -std=c99 -pedantic -Wall -Wextra -Werror adapter.c", self.folder)
        self.assertEqual(run.returncode, 0, run.stderr)


class CSharp(Template, InFolder):
    language, tool, source = "csharp", "mcs", "Adapter.cs"
    placeholder = 'throw new Unsupported($"{from} to {to} is not connected yet");'
    filling = """Console.WriteLine("a log line");
        string text = Encoding.UTF8.GetString(input);
        if (text == "!") throw new InvalidOperationException();
        if (input.Length > 0 && input[0] == '?') throw new Rejected(text);
        return input;"""
    rebuilding = """var built = new System.Collections.ArrayList();
        foreach (Json location in Model.Read(input).Items<Json>("locations")) {
            foreach (Json shape in location.Items<Json>("shapes"))
                built.Add(new Json { ["shapes"] = new[] { Model.Shape(
                    shape.Text("type"), Model.Positions(shape), Model.Measures(shape)) } });
            foreach (Json address in location.Items<Json>("civic")) {
                var copy = new Json { ["country"] = "AT" };
                for (int catype = 0; catype < 256; catype++) {
                    string name = Model.CivicName(catype);
                    if (name != null) copy[name] = address.Text(name);
                }
                built.Add(new Json { ["civic"] = new[] { copy } });
            }
        }
        built.Add(new Json { ["shapes"] = new[] {
            Model.Shape("ArcBand", new[] { new[] { 1.0, 2.0 } }, 3, 4, 5, 6) } });
        return Model.Write(new Json { ["locations"] = built });"""


class Java(Template, InFolder):
    language, tool, source = "java", "javac", "Adapter.java"
    placeholder = 'throw new Unsupported(from + " to " + to + " is not connected yet");'
    filling = """System.out.println("a log line");
        String text = new String(input, StandardCharsets.ISO_8859_1);
        if (text.equals("!")) throw new IllegalStateException();
        if (text.startsWith("?")) throw new Rejected(text);
        return input;"""
    rebuilding = """java.util.List<Object> built = Model.list();
        for (Object location : Model.items(Model.read(input), "locations")) {
          for (Object shape : Model.items(location, "shapes")) {
            built.add(Model.object("shapes", Model.list(Model.shape(
                Model.text(shape, "type"), Model.positions(shape), Model.measures(shape)))));
          }
          for (Object address : Model.items(location, "civic")) {
            Map<String, Object> copy = Model.object("country", "AT");
            for (int catype = 0; catype < 256; catype++) {
              String name = Model.civicName(catype);
              if (name != null) copy.put(name, Model.text(address, name));
            }
            built.add(Model.object("civic", Model.list(copy)));
          }
        }
        built.add(Model.object("shapes", Model.list(
            Model.shape("ArcBand", new double[][] {{1, 2}}, 3, 4, 5, 6))));
        return Model.write(Model.object("locations", built));"""


class Python(Template, InFolder):
    language, tool, source = "python", "python3", "adapter.py"
    placeholder = 'raise Unsupported(f"{source} to {target} is not connected yet")'
    filling = """print("a log line")
    assert data != b"!"
    if data.startswith(b"?"):
        raise Rejected(data.decode())
    return data"""
    rebuilding = """built = []
    for location in model.read(data)["locations"]:
        for shape in location.get("shapes") or []:
            copy = model.shape(shape["type"], model.positions(shape), *model.measures(shape))
            built.append({"shapes": [copy]})
        for address in location.get("civic") or []:
            copy = {name: model.text(address.get(name)) for name in model.CIVIC_NAMES.values()}
            built.append({"civic": [{"country": "AT", **copy}]})
    built.append({"shapes": [model.shape("ArcBand", [[1, 2]], 3, 4, 5, 6)]})
    return model.write({"locations": built})"""


class JavaScript(Template, InFolder):
    language, tool, source = "javascript", "node", "adapter.mjs"
    placeholder = "throw new Unsupported(`${from} to ${to} is not connected yet`);"
    filling = """console.log("a log line");
        if (`${input}` === "!") throw new TypeError();
        if (`${input}`.startsWith("?")) throw new Rejected(`${input}`);
        return input;"""
    rebuilding = """const built = [];
        for (const { shapes, civic } of model.read(input).locations) {
          for (const shape of shapes ?? []) {
            const copy = model.shape(shape.type, model.positions(shape), ...model.measures(shape));
            built.push({ shapes: [copy] });
          }
          for (const address of civic ?? []) {
            const copy = { country: "AT" };
            for (const name of Object.values(model.CIVIC_NAMES)) {
              copy[name] = model.text(address[name]);
            }
            built.push({ civic: [copy] });
          }
        }
        built.push({ shapes: [model.shape("ArcBand", [[1, 2]], 3, 4, 5, 6)] });
        return model.write({ locations: built });"""


class Command(InFolder):
    def new_adapter(self, arguments):
        return shell(f"pidflo-conform new-adapter {arguments}", self.root)

    def test_it_fills_an_empty_folder_with_the_files_of_one_language(self):
        self.assertEqual(self.new_adapter("--language java .").returncode, 0)
        self.assertEqual(sorted(os.listdir(self.root)), ["Adapter.java", "Model.java", "README.md"])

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
