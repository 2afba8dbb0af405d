#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <random>

#include "adapter/interrupt.hpp"
#include "commands.hpp"
#include "fuzzing/campaign.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "suite/vector_file.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Rewrites one line, on a terminal only.
void show_status(std::string_view line) {
  if (isatty(STDERR_FILENO) != 0) std::fputs(fmt::format("\r\x1b[K{}\r", line).c_str(), stderr);
}

std::string tally_summary(const CampaignTally& tally) {
  return fmt::format("{}, {} judged by meaning, {}", counted(tally.inputs, "input"), tally.judged,
                     counted(tally.discoveries, "fault"));
}

/// FNV-1a. It names a file after its content, so that a later run replaces no other fault.
std::uint32_t fingerprint(std::string_view bytes) {
  std::uint32_t hash = 2166136261;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619;
  return hash;
}

std::filesystem::path save_discovery(const Discovery& found, const std::string& folder) {
  Vector vector = found.vector;
  const std::string stem = fmt::format("{}-to-{}-{:08x}", name(found.conversion.from),
                                       name(found.conversion.to), fingerprint(vector.input.bytes));
  vector.id = "fuzz/" + stem;
  vector.title =
      fmt::format("Found by fuzzing: {}. The expectation comes from the reference codec{}",
                  found.judgement.reason,
                  vector.level == CaseLevel::must ? "" : ", and only an answer is owed");
  vector.spec = fmt::format("pidflo {} reference codec", version());
  const std::filesystem::path path = std::filesystem::path(folder) / (stem + ".json");
  write_file(path, write_vectors({&vector, 1}));
  return path;
}

std::string describe_discovery(const Discovery& found, const std::filesystem::path& path) {
  constexpr std::size_t most_differences = 3;
  const Judgement& judgement = found.judgement;
  std::string text = fmt::format("{} to {}: {}\n", name(found.conversion.from),
                                 name(found.conversion.to), judgement.reason);
  for (std::size_t i = 0; i < std::min(judgement.differences.size(), most_differences); ++i) {
    const meaning::Difference& difference = judgement.differences[i];
    text += fmt::format("  {}: expected {}, got {}\n", printable(difference.path),
                        difference.expected, difference.actual);
  }
  if (!judgement.hint.empty()) text += fmt::format("  hint: {}\n", judgement.hint);
  if (judgement.outcome != Outcome::fail) text += indented(found.answer.error_output, "  | ");
  return text + fmt::format("  saved, with an input of {}, as {}\n",
                            counted(found.vector.input.bytes.size(), "byte"),
                            printable(path.string()));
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
  const std::vector<const Case*> seeds = select_cases(suite, run.suite.selection());

  const CampaignPlan plan{
      .duration = Seconds(options.seconds),
      .most_inputs = options.most_inputs,
      .most_discoveries = options.most_faults,
      .seed = options.seed ? *options.seed : std::random_device()(),
      .on_discovery =
          [&](const Discovery& found) {
            show_status("");
            print(describe_discovery(found, save_discovery(found, options.folder)));
          },
      .on_progress = [](const CampaignTally& tally) { show_status(tally_summary(tally)); }};

  const InterruptGuard guard;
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
