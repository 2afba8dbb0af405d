"use strict";

const byId = (id) => document.getElementById(id);

/** Each entry is how many characters it shares with the one before, a comma, and the rest. */
function readCaseIds() {
  let previous = "";
  return byId("case-ids").textContent.split(" ").map((entry) => {
    const [shared, rest] = entry.split(",");
    previous = previous.slice(0, Number(shared)) + rest;
    return previous;
  });
}

const caseIds = readCaseIds();

/** A cause lists its cases as runs: how many to skip, a plus sign, and how many to take. */
function casesOf(element) {
  const ids = [];
  let next = 0;
  for (const run of element.dataset.cases.split(" ").filter(Boolean)) {
    const [skipped, taken] = run.split("+").map(Number);
    next += skipped;
    for (let i = 0; i < taken; ++i) ids.push(caseIds[next++]);
  }
  return ids;
}

const causes = [...document.querySelectorAll(".cause")].map((element) => ({
  element,
  text: element.textContent.toLowerCase(),
  cases: casesOf(element),
}));

function listCases({ element, cases }, query) {
  const mostListed = 200;
  const matching = cases.filter((id) => id.includes(query));
  const shown = matching.length > 0 ? matching : cases;
  const more = shown.length > mostListed ? [`and ${shown.length - mostListed} more`] : [];
  const list = element.querySelector(".case-list");
  if (list) list.textContent = [...shown.slice(0, mostListed), ...more].join("\n");
}

function applyFilters() {
  const query = byId("search").value.trim().toLowerCase();
  const harm = byId("harm").value;
  const tier = byId("tier").value;
  const profile = byId("profile").value;
  for (const cause of causes) {
    const { dataset } = cause.element;
    cause.element.hidden =
      (harm !== "" && dataset.harm !== harm) ||
      (tier !== "" && !dataset.tiers.split(" ").includes(tier)) ||
      (profile !== "" && !dataset.profiles.split(" ").includes(profile)) ||
      !(cause.text.includes(query) || cause.cases.some((id) => id.includes(query)));
    listCases(cause, query);
  }
  const shown = causes.filter((cause) => !cause.element.hidden).length;
  byId("shown").textContent = shown < causes.length ? `${shown} of ${causes.length} causes match.` : "";

  const result = byId("result").value;
  for (const row of document.querySelectorAll("#requirements tr[data-result]")) {
    const isWanted = result === "" ? row.dataset.exercised === "true" : row.dataset.result === result;
    row.hidden = !isWanted || !row.textContent.toLowerCase().includes(query);
  }
}

for (const event of ["input", "change"]) document.addEventListener(event, applyFilters);
byId("only-core")?.addEventListener("click", () => {
  byId("tier").value = "core";
  applyFilters();
});
document.addEventListener("submit", (event) => event.preventDefault());
applyFilters();
