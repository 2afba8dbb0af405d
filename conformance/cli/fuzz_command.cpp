#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <random>

#include "adapter/interrupt.hpp"
#include "commands.hpp"
#include "fuzzing/campaign.hpp"
#include "io/digest.hpp"
#include "io/errors.hpp"
#include "io/json_file.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "report/cause_phrases.hpp"
#include "report/phrases.hpp"
#include "report/stored_report.hpp"
#include "suite/vector_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Rewrites one line, on a terminal only.
void show_status(std::string_view line) {
  if (isatty(STDERR_FILENO) != 0) std::fputs(fmt::format("\r\x1b[K{}\r", line).c_str(), stderr);
}

std::string tally_summary(const CampaignTally& tally) {
  return fmt::format("{}, {} judged by meaning, {}, {} of a known cause",
                     counted(tally.inputs, "input"), tally.judged,
                     counted(tally.discoveries, "fault"), counted(tally.known, "further failure"));
}

std::filesystem::path save_discovery(const Cause& cause, const std::string& folder) {
  const Case& test = *cause.example().test;
  Vector vector = *test.vector;
  const std::string stem = fmt::format("{}-to-{}-{}", name(test.conversion.from),
                                       name(test.conversion.to), fingerprint(vector.input.bytes));
  vector.id = "fuzz/" + stem;
  vector.title = fmt::format(
      "Found by fuzzing: {}. The expectation comes from the reference codec{}", cause.title,
      vector.level == CaseLevel::must ? "" : ", and only an answer is owed");
  vector.spec = fmt::format("pidflo {} reference codec", version());
  const std::filesystem::path path = std::filesystem::path(folder) / (stem + ".json");
  write_file(path, write_vectors({&vector, 1}));
  return path;
}

std::string describe_discovery(const Cause& cause, const std::filesystem::path& path) {
  const CaseResult& found = cause.example();
  const Judgement& judgement = found.judgement;
  std::string text =
      fmt::format("{} [{}]\n  {}\n  {}: {}\n", cause.heading(), cause.id(), harm_of(cause),
                  conversion_name(found.test->conversion), judgement.reason);
  if (const meaning::Difference* difference = cause.difference) {
    text += fmt::format("  {}: expected {}, got {}\n", printable(difference->path),
                        difference->expected, difference->actual);
  }
  if (!judgement.hint.empty()) text += fmt::format("  hint: {}\n", judgement.hint);
  if (judgement.outcome != Outcome::fail) text += indented(found.answer.error_output, "  | ");
  return text + fmt::format("  saved, with an input of {}, as {}\n",
                            counted(found.test->vector->input.bytes.size(), "byte"),
                            printable(path.string()));
}

/// Those in a report or a list. One of an earlier release has no lasting ids, so the cases that it
/// has as failing are run, to find their causes.
std::set<std::string> known_causes(const Suite& suite, const RunOptions& options) {
  if (options.known_failures.empty()) return {};
  const std::string text = read_text_file(options.known_failures);
  std::set<std::string> ids;
  Selection failing;
  if (trim(text).starts_with('{')) {
    const StoredReport report = StoredReport::read(JsonFile(options.known_failures, text));
    if (report.has_cause_ids) {
      for (const auto& [id, title] : report.causes) ids.insert(id);
      return ids;
    }
    for (const auto& [id, result] : report.results) {
      if (result.outcome != Outcome::pass) failing.filters.push_back(id);
    }
  } else {
    const Gate gate(KnownFailures::read(options.known_failures, text));
    if (gate.is_exact()) {
      for (const KnownFailures::Entry& entry : gate.list()->entries) ids.insert(entry.id);
      return ids;
    }
    for (const Case* test : suite.select()) {
      if (gate.is_listed(*test)) failing.filters.push_back(test->id);
    }
  }
  std::erase_if(failing.filters, [&](const std::string& id) { return !suite.has_case(id); });
  if (failing.filters.empty()) return {};

  const RunPlan plan{[&] { return options.adapter.start(); }};
  const Run run = run_cases(suite, {.selection = failing}, plan);
  FollowUps follow_ups(plan, Seconds(60));
  for (const Cause& cause : find_causes(suite, run, follow_ups)) ids.insert(cause.id());
  return ids;
}

std::string replay_line(const FuzzOptions& options, const RunOptions& run) {
  std::vector<std::string> words = {run.program, "run", "--vectors", options.folder};
  for (std::string& word : run.adapter.words()) words.push_back(std::move(word));
  return shell_line(words);
}

/// Fails now rather than at the first fault, and leaves no empty folder behind.
void require_writable_folder(const std::filesystem::path& folder) {
  std::error_code reported_below;
  const bool existed = std::filesystem::exists(folder, reported_below);
  require_writable(folder / "fault.json");
  if (!existed) std::filesystem::remove(folder, reported_below);
}

}  // namespace

int fuzz_command(const FuzzOptions& options, const RunOptions& run) {
  run.adapter.validate();
  if (const bool in_range = options.seconds > 0 && options.seconds <= 1e7; !in_range) {
    throw UsageError("--seconds takes a number above 0 and up to 10000000");
  }
  require_writable_folder(options.folder);
  const Suite suite = Suite::built_in();
  const std::vector<const Case*> seeds = suite.select(run.suite.selection());

  const InterruptGuard guard;
  const CampaignPlan plan{
      .duration = Seconds(options.seconds),
      .most_inputs = options.most_inputs,
      .most_discoveries = options.most_faults,
      .seed = options.seed ? *options.seed : std::random_device()(),
      .follow_ups = {[&] { return run.adapter.start(); }},
      .known_causes = known_causes(suite, run),
      .on_discovery =
          [&](const Cause& found) {
            show_status("");
            print(describe_discovery(found, save_discovery(found, options.folder)));
          },
      .on_progress = [](const CampaignTally& tally) { show_status(tally_summary(tally)); }};

  const std::unique_ptr<Adapter> adapter = run.adapter.start();
  print(fmt::format("Fuzzing {} with --seed {}\n", printable(adapter->identity().name), plan.seed));
  const CampaignTally tally = run_campaign(suite, seeds, *adapter, plan);
  show_status("");
  print(tally_summary(tally) + '\n');
  if (tally.discoveries > 0) {
    print(fmt::format("Replay: {}\n", replay_line(options, run)));
  } else if (tally.judged == 0) {
    print("No answer could be judged, so the run shows nothing.\n");
  }
  return tally.discoveries == 0 && tally.judged > 0 ? exit_success : exit_failure;
}

}  // namespace pidflo::conformance
