#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <ctime>

#include "adapter/child_process.hpp"
#include "adapter/interrupt.hpp"
#include "commands.hpp"
#include "io/errors.hpp"
#include "outputs.hpp"
#include "program/files.hpp"
#include "run/first_cases.hpp"
#include "run/sample.hpp"
#include "text/strings.hpp"

// `run` and `judge` differ only in where the answers come from.

namespace pidflo::conformance {
namespace {

using Clock = std::chrono::steady_clock;

/// Follow-up questions may take as long as the run did, and at least this.
constexpr Seconds least_time_for_follow_ups(45);

constexpr std::string_view adapter_is_suspect =
    "even the plainest cases of a conversion fail, so check the adapter before the product";

/// One line that is rewritten on a terminal; elsewhere, a line every few seconds.
class ProgressLine {
 public:
  void show(const Progress& progress) {
    latest_ = progress;
    if (Clock::now() - shown_ < (is_terminal_ ? Seconds(0.1) : Seconds(5))) return;
    shown_ = Clock::now();
    write(fmt::format("{}/{} cases, {} failed", progress.done, progress.total, progress.faults));
  }
  void clear() const {
    if (is_terminal_) write("");
  }
  const Progress& latest() const { return latest_; }

 private:
  void write(const std::string& line) const {
    std::fputs((is_terminal_ ? "\r\x1b[K" + line + '\r' : line + '\n').c_str(), stderr);
  }

  bool is_terminal_ = isatty(STDERR_FILENO) != 0;
  Clock::time_point shown_ = Clock::now();
  Progress latest_;
};

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm fields = {};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &fields));
  return text.data();
}

Assessment run_and_assess(const Suite& suite, RunSetup setup, RunPlan plan, const Gate& gate) {
  const Clock::time_point start = Clock::now();
  Run run = run_cases(suite, std::move(setup), plan);
  if (!run.abandoned.empty()) plan.start_adapter = nullptr;
  FollowUps follow_ups(plan, std::max<Seconds>(Clock::now() - start, least_time_for_follow_ups));
  return assess(suite, std::move(run), follow_ups, gate);
}

/// In an adapter of its own, so that the run's starts without a history.
FirstImpression first_impression(const Suite& suite, const RunOptions& options) {
  const Selection selection = options.suite.selection();
  if (!suite.is_built_in() || !selection.filters.empty() || options.resumes) return {};
  FirstImpression impression = try_first_cases(suite, selection, *options.adapter.start());
  std::fputs(impression.message.c_str(), stderr);
  return impression;
}

void report_interruption(const Progress& progress, const RunOptions& options) {
  const char* advice = options.record.empty() ? "With --record FILE, a run can be resumed."
                                              : "Repeat the command with --resume to go on.";
  std::fputs(fmt::format("Interrupted after {} of {}, of which {} failed. {}\n", progress.done,
                         counted(progress.total, "case"), progress.faults, advice)
                 .c_str(),
             stderr);
}

}  // namespace

int run_command(const RunOptions& options) {
  RunSetup setup{.date = utc_now(),
                 .vector_paths = options.suite.vectors,
                 .selection = options.suite.selection(),
                 .adapter_words = options.adapter.words()};
  options.adapter.validate();
  Outputs outputs(options);
  const Suite suite = options.suite.suite();

  std::optional<Record> earlier;
  std::error_code no_record;
  if (options.resumes && std::filesystem::file_size(options.record, no_record) > 0 && !no_record) {
    earlier = Record::read(options.record, read_text_file(options.record));
    setup.date = earlier->setup.date;
  }
  RecordWriter writer(options.record, earlier.has_value());
  ProgressLine line;
  const RunPlan plan{[&] { return options.adapter.start(); }, options.jobs,
                     earlier ? &*earlier : nullptr, options.record.empty() ? nullptr : &writer,
                     [&](const Progress& progress) { line.show(progress); }};
  Assessment assessment = [&] {
    const InterruptGuard guard;
    try {
      const bool is_adapter_suspect = first_impression(suite, options).blames_adapter;
      Assessment assessed = run_and_assess(suite, std::move(setup), plan, outputs.gate());
      if (is_adapter_suspect) assessed.notices.emplace_back(adapter_is_suspect);
      return assessed;
    } catch (const Interrupted&) {
      line.clear();
      report_interruption(line.latest(), options);
      throw;
    }
  }();
  line.clear();
  return outputs.deliver(std::move(assessment));
}

int judge_command(const std::vector<std::string>& record_paths, const RunOptions& options) {
  Outputs outputs(options);
  const std::string& first = record_paths.front();
  std::error_code reported_on_reading;
  const bool is_sample = std::filesystem::is_directory(first, reported_on_reading);
  if (is_sample && record_paths.size() > 1) throw UsageError("a sample is judged by itself");
  Record record =
      is_sample ? record_of_sample(first, utc_now()) : Record::read(first, read_text_file(first));
  for (const std::string& path : std::span(record_paths).subspan(1)) {
    record.join(Record::read(path, read_text_file(path)), printable(path));
  }

  // What the options leave open is as it was in the run, but for the shard.
  RunSetup setup = record.setup;
  const Selection given = options.suite.selection();
  setup.selection.shard = given.shard;
  if (!given.profiles.empty()) setup.selection.profiles = given.profiles;
  if (!given.filters.empty()) setup.selection.filters = given.filters;
  if (!given.tiers.empty()) setup.selection.tiers = given.tiers;
  if (!options.suite.vectors.empty()) setup.vector_paths = options.suite.vectors;

  const Suite suite =
      Suite::load(setup.vector_paths, options.suite.edition.value_or(setup.edition));
  return outputs.deliver(run_and_assess(suite, setup, {.record = &record}, outputs.gate()));
}

}  // namespace pidflo::conformance
