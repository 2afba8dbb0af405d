"""Opens the HTML report in headless Chromium, and uses it as a reader would."""

import base64
import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

PROGRAMS = Path(os.environ["PIDFLO_BUILD_DIR"], "bin")
FAULTS = ("xml-read-swapped-axes+xml-read-boolean-true-as-false+xml-read-drops-language"
          "+xml-read-no-byte-order-mark")


class Report(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for name, adapter in (("faults", FAULTS), ("refusals", "rejects-everything")):
            subprocess.run([PROGRAMS / "pidflo-conform", "run",
                            *(f"--report={cls.folder / name}.{kind}" for kind in ("html", "json")),
                            "--", PROGRAMS / "pidflo-mutant", adapter], capture_output=True)
        cls.causes = json.loads((cls.folder / "faults.json").read_bytes())["causes"]
        options = webdriver.ChromeOptions()
        # Chromium's sandbox does not start as root, which CI often is.
        for argument in ("--headless=new", "--no-sandbox", "--window-size=1200,900",
                         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost"):
            options.add_argument(argument)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.open("faults")

    def tearDown(self):
        # A script error is logged here, and so is anything that the page's policy blocks.
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, name):
        self.browser.get((self.folder / f"{name}.html").as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def shown(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter((each) => each.checkVisibility()).map((each) => each.innerText)", selector)

    def test_the_first_screen_has_the_verdicts_and_every_cause(self):
        self.assertIn("not conformant", self.find("#certificate").text)
        summaries = self.browser.find_elements(By.CSS_SELECTOR, ".cause > summary")
        self.assertEqual(len(summaries), len(self.causes))
        for summary, cause in zip(summaries, self.causes):
            self.assertIn(cause["title"].lower(), summary.text.lower())
        self.assertLess(summaries[3].rect["y"], self.browser.execute_script("return innerHeight"))

    def test_a_search_finds_a_cause_by_its_words(self):
        self.find("#search").send_keys("Swaps latitude")
        [summary] = self.shown(".cause > summary")
        self.assertIn("swaps", summary)
        self.assertEqual(self.find("#shown").text, f"1 of {len(self.causes)} causes match.")

    def test_a_search_for_a_case_finds_its_causes(self):
        case = self.causes[0]["cases"][-1]
        self.find("#search").send_keys(case)
        expected = sum(case in cause["cases"] for cause in self.causes)
        self.assertEqual(len(self.shown(".cause")), expected)
        self.find(".cause > summary").click()
        self.find(".cause details > summary").click()
        self.assertEqual(self.shown(".case-list"), [case])

    def test_causes_are_filtered_by_harm_and_by_profile(self):
        Select(self.find("#harm")).select_by_visible_text("wrong privacy rule")
        [summary] = self.shown(".cause > summary")
        self.assertIn("retransmission-allowed", summary.lower())
        Select(self.find("#profile")).select_by_visible_text("xml-civic-reader")
        self.assertEqual(self.shown(".cause"), [])

    def test_causes_are_filtered_by_tier(self):
        def count(tier):
            return sum(tier in cause["tiers"] for cause in self.causes)

        self.assertIn(f"{count('core')} causes in the way", self.find("#only-core").text)
        self.find("#only-core").click()
        self.assertEqual(len(self.shown(".cause")), count("core"))
        Select(self.find("#tier")).select_by_visible_text("safety")
        self.assertEqual(len(self.shown(".cause")), count("safety"))
        self.assertLess(count("safety"), len(self.causes))

    def test_requirements_are_filtered_by_result(self):
        Select(self.find("#result")).select_by_visible_text("failed")
        rules = {cause["rule"] for cause in self.causes if cause["level"] == "must"}
        self.assertEqual(set(self.shown("#requirements td code")), rules)

    def test_it_prints_on_one_page_even_with_every_profile(self):
        for name in ("faults", "refusals"):
            self.open(name)
            pdf = base64.b64decode(self.browser.print_page())
            self.assertEqual(len(re.findall(rb"/Type\s*/Page\b", pdf)), 1, name)


if __name__ == "__main__":
    unittest.main()
