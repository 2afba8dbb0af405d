#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <random>

#include "adapter/interrupt.hpp"
#include "commands.hpp"
#include "fuzzing/campaign.hpp"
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
  return fmt::format("{}, {} judged by meaning; {}, {} that run shows too, and {} of a like kind",
                     counted(tally.inputs, "input"), tally.judged,
                     counted(tally.discoveries, "new fault"), tally.of_suite,
                     counted(tally.repeats, "failure"));
}

/// Returns the line that says where.
std::string save(const Fault& fault, const std::string& folder) {
  if (!fault.vector)
    return "  not saved, since it does not fail in an adapter that has just started\n";
  Vector vector = *fault.vector;
  if (fault.is_new) {
    vector.title = fmt::format("Found by fuzzing: {}. {}", fault.cause.title,
                               vector.scope == Scope::answer
                                   ? "Only an answer is owed"
                                   : "The expectation comes from the reference codec");
    vector.spec = fmt::format("pidflo {} reference codec", version());
  }
  const auto path = std::filesystem::path(folder) /
                    (std::filesystem::path(vector.id).filename().string() + ".json");
  write_file(path, write_vectors({&vector, 1}));
  return fmt::format("  saved, with an input of {}, as {}\n",
                     counted(vector.input.bytes.size(), "byte"), printable(path.string()));
}

std::string describe_fault(const Fault& fault) {
  const Cause& cause = fault.cause;
  const CaseResult& found = cause.example();
  const Judgement& judgement = found.judgement;
  std::string text =
      fmt::format("{} [{}]\n  {}; {}\n  {}: {}\n", cause.heading(), cause.id(), harm_of(cause),
                  fault.is_new ? "new" : "run shows it too, in " + printable(found.test->id),
                  conversion_name(found.test->conversion), judgement.reason);
  if (const meaning::Difference* difference = cause.difference) {
    text += fmt::format("  {}: expected {}, got {}\n", printable(difference->path),
                        difference->expected, difference->actual);
  }
  if (!judgement.hint.empty()) text += fmt::format("  hint: {}\n", judgement.hint);
  if (judgement.outcome != Outcome::fail) text += indented(found.answer.error_output, "  | ");
  return text;
}

/// Whether a report or a list has the cause. One of an earlier release has no lasting ids, so there
/// it is enough that it has one of the cause's cases as failing.
std::function<bool(const Cause&)> known_causes(const Suite& suite, const std::string& path) {
  std::set<std::string> cause_ids;
  std::set<std::string> case_ids;
  if (const std::string text = path.empty() ? "" : read_text_file(path);
      trim(text).starts_with('{')) {
    const StoredReport report = StoredReport::read(JsonFile(path, text));
    for (const auto& [id, title] : report.causes) cause_ids.insert(id);
    for (const auto& [id, result] : report.results) {
      if (!report.has_cause_ids && is_fault(result.outcome)) case_ids.insert(id);
    }
  } else if (!path.empty()) {
    const Gate gate(KnownFailures::read(path, text));
    if (gate.is_exact()) {
      for (const KnownFailures::Entry& entry : gate.list()->entries) cause_ids.insert(entry.id);
    } else {
      for (const Case* test : suite.select()) {
        if (gate.is_listed(*test)) case_ids.insert(test->id);
      }
    }
  }
  return [=](const Cause& cause) {
    const auto is_listed = [&](const CaseResult* each) {
      return case_ids.contains(each->test->id);
    };
    return cause_ids.contains(cause.id()) || std::ranges::any_of(cause.results, is_listed);
  };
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
  const auto is_known = known_causes(suite, run.known_failures);
  const std::uint64_t seed = options.seed ? *options.seed : std::random_device()();

  const InterruptGuard guard;
  bool has_saved = false;
  const CampaignPlan plan{
      .selection = run.suite.selection(),
      .run = {.start_adapter = [&] { return run.adapter.start(); },
              .on_progress =
                  [](const Progress& progress) {
                    if (progress.done % 100 != 0) return;
                    show_status(fmt::format("An input failed, so the suite runs: {}/{} cases",
                                            progress.done, progress.total));
                  }},
      .duration = Seconds(options.seconds),
      .most_inputs = options.most_inputs,
      .most_discoveries = options.most_faults,
      .seed = seed,
      .is_known = is_known,
      .on_fault =
          [&](const Fault& fault) {
            show_status("");
            print(describe_fault(fault) + save(fault, options.folder));
            has_saved |= fault.vector.has_value();
          },
      .on_progress = [](const CampaignTally& tally) { show_status(tally_summary(tally)); }};

  const std::unique_ptr<Adapter> adapter = run.adapter.start();
  print(fmt::format("Fuzzing {} with --seed {}\n", printable(adapter->identity().name), plan.seed));
  const CampaignTally tally = run_campaign(suite, *adapter, plan);
  show_status("");
  print(tally_summary(tally) + '\n');
  if (has_saved) print(fmt::format("Replay: {}\n", replay_line(options, run)));
  if (tally.discoveries + tally.of_suite > 0) return exit_failure;
  if (tally.judged == 0) print("No answer could be judged, so the run shows nothing.\n");
  return tally.judged > 0 ? exit_success : exit_failure;
}

}  // namespace pidflo::conformance
