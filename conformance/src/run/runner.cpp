#include "run/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <clocale>
#include <future>
#include <mutex>
#include <optional>
#include <utility>

#include "io/digest.hpp"
#include "io/errors.hpp"
#include "run/claims.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Tells an adapter that is broken as a whole from one that fails some cases.
class Patience {
 public:
  /// Returns why the run should end, or nothing.
  std::string observe(const Answer& answer) {
    if (answer.kind == Answer::Kind::timeout) {
      ++timeouts_;
      ++timeouts_in_a_row_;
    } else if (answer.kind == Answer::Kind::crash) {
      ++crashes_;
    } else {
      timeouts_in_a_row_ = 0;
      has_answered_ = true;
    }
    if (timeouts_in_a_row_ == 5 || timeouts_ == 50) {
      return fmt::format(
          "the adapter keeps hanging ({} cases so far); if it is only slow, raise "
          "--timeout",
          timeouts_);
    }
    if (crashes_ == 25 && !has_answered_) {
      return fmt::format("each of the first {} cases crashed: {}", crashes_,
                         printable(collapse(answer.text.substr(0, 400))));
    }
    return {};
  }

 private:
  int timeouts_ = 0;
  int timeouts_in_a_row_ = 0;
  int crashes_ = 0;
  bool has_answered_ = false;
};

/// Hands the cases out to the jobs, and collects their results.
class Session {
 public:
  Session(std::vector<const Case*> cases, const Claims& claims, int edition, const RunPlan& plan)
      : cases_(std::move(cases)),
        claims_(claims),
        edition_(edition),
        plan_(plan),
        slots_(cases_.size()),
        progress_{.total = cases_.size()},
        processes_(plan.record != nullptr ? plan.record->processes : 0) {}

  /// Starts an adapter if given none. Its answers are judged while it works on the next ones.
  void work(std::unique_ptr<Adapter> adapter) {
    try {
      Judge judge;
      Job job{std::move(adapter)};
      Answers waiting;
      std::future<void> judging = std::async(std::launch::async, [] {});
      const auto hand_over = [&] {
        judging.get();
        judging = std::async(std::launch::async, &Session::judge_all, this, std::ref(judge),
                             std::exchange(waiting, {}));
      };
      while (const auto index = next_case()) {
        if (auto answer = answer_to(job, *cases_[*index]))
          waiting.emplace_back(*index, *std::move(answer));
        const bool is_idle = judging.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        if (is_idle || waiting.size() == most_waiting) hand_over();
      }
      hand_over();
      judging.get();
    } catch (...) {
      abandon("another job failed");
      throw;
    }
  }

  Run finish(RunSetup setup) && {
    run_.setup = std::move(setup);
    run_.unanswered = progress_.total - progress_.done;
    for (auto& slot : slots_) {
      if (slot) run_.results.push_back(*std::move(slot));
    }
    return std::move(run_);
  }

 private:
  struct Job {
    std::unique_ptr<Adapter> adapter;
    std::size_t process = 0;  ///< Zero until this start of the adapter is asked.
    std::string locale;       ///< Another one takes another start.
  };
  using Answers = std::vector<std::pair<std::size_t, RecordedAnswer>>;  ///< By the case's index.
  static constexpr std::size_t most_waiting = 48;

  void judge_all(Judge& judge, Answers answers) {
    for (auto& [index, recorded] : answers) {
      CaseResult result = result_of(*cases_[index], std::move(recorded.answer), judge, edition_);
      result.process = recorded.process;
      keep(index, std::move(result));
    }
  }

  std::optional<RecordedAnswer> answer_to(Job& job, const Case& test) {
    const bool has_record = plan_.record != nullptr || plan_.writer != nullptr;
    RecordedAnswer recorded{has_record ? fingerprint(test.input()) : ""};
    if (plan_.record != nullptr) {
      const auto found = plan_.record->answers.find(test.id);
      // A later release may have corrected the input.
      if (found != plan_.record->answers.end() && found->second.input == recorded.input) {
        return found->second;
      }
    }
    if (!plan_.start_adapter) return std::nullopt;

    if (std::string obstacle = claims_.obstacle_to(test); !obstacle.empty()) {
      recorded.answer = {Answer::Kind::unsupported, std::move(obstacle)};
    } else if (std::optional<Answer> answer = ask(job, test)) {
      if (std::exchange(job.locale, test.vector->locale) != test.vector->locale) job.process = 0;
      if (job.process == 0) job.process = ++processes_;
      recorded.process = answer->ends_adapter() ? std::exchange(job.process, 0) : job.process;
      recorded.answer = *std::move(answer);
    } else {
      return std::nullopt;
    }
    if (plan_.writer != nullptr) plan_.writer->add_answer(test.id, recorded);
    return recorded;
  }

  std::optional<Answer> ask(Job& job, const Case& test) {
    try {
      if (!job.adapter) job.adapter = plan_.start_adapter();
      Answer answer = job.adapter->ask(test);
      const std::lock_guard lock(mutex_);
      if (run_.abandoned.empty()) run_.abandoned = patience_.observe(answer);
      return answer;
    } catch (const Unavailable& reason) {
      abandon(reason.what());
    } catch (const std::runtime_error& error) {
      abandon(fmt::format("the adapter cannot be started again: {}", error.what()));
    }
    return std::nullopt;
  }

  std::optional<std::size_t> next_case() {
    const std::lock_guard lock(mutex_);
    if (started_ == cases_.size() || !run_.abandoned.empty()) return std::nullopt;
    return started_++;
  }

  void keep(std::size_t index, CaseResult result) {
    const std::lock_guard lock(mutex_);
    progress_.faults += is_fault(result.outcome()) ? 1 : 0;
    slots_[index] = std::move(result);
    ++progress_.done;
    if (plan_.on_progress) plan_.on_progress(progress_);
  }

  void abandon(std::string reason) {
    const std::lock_guard lock(mutex_);
    if (run_.abandoned.empty()) run_.abandoned = std::move(reason);
  }

  const std::vector<const Case*> cases_;
  const Claims& claims_;
  const int edition_;
  const RunPlan& plan_;
  std::mutex mutex_;
  Run run_;
  std::vector<std::optional<CaseResult>> slots_;
  Patience patience_;
  std::size_t started_ = 0;
  Progress progress_;
  std::atomic<std::size_t> processes_;
};

/// Without its files, a locale changes nothing for a product that asks the C library.
std::set<std::string> missing_locales(std::span<const Case* const> cases) {
  std::set<std::string> locales;
  for (const Case* test : cases) locales.insert(test->vector->locale);
  std::erase_if(locales, [](const std::string& each) {
    const locale_t loaded = each.empty() ? nullptr : newlocale(LC_ALL_MASK, each.c_str(), nullptr);
    if (loaded != nullptr) freelocale(loaded);
    return each.empty() || loaded != nullptr;
  });
  return locales;
}

}  // namespace

Run run_cases(const Suite& suite, RunSetup setup, const RunPlan& plan) {
  std::vector<std::string> profiles = suite.select_profiles(setup.selection);
  std::unique_ptr<Adapter> first = plan.start_adapter ? plan.start_adapter() : nullptr;
  setup.identity = first ? first->identity() : plan.record->setup.identity;
  setup.edition = suite.edition();
  setup.digest = suite.digest();
  const Claims claims(suite, setup.identity);
  if (first && plan.record != nullptr) plan.record->require_same_subject(setup, "this run");

  // A shard counts the cases of unclaimed profiles too. Without one, they need not be read.
  Selection selection = setup.selection;
  std::erase_if(profiles, [&](const std::string& each) { return !claims.includes(each); });
  if (selection.shard.count == 1 && !profiles.empty()) selection.profiles = profiles;
  std::vector<const Case*> due = suite.select(selection);
  std::erase_if(due, [&](const Case* test) { return !claims.includes(test->profile); });

  if (first) setup.missing_locales = missing_locales(due);
  if (plan.writer != nullptr) plan.writer->begin(setup);

  const std::size_t jobs = std::min(plan.jobs, due.size());
  Session session(std::move(due), claims, suite.edition(), plan);
  std::vector<std::future<void>> others;
  for (std::size_t job = 1; job < jobs; ++job) {
    others.push_back(std::async(std::launch::async, [&] { session.work(nullptr); }));
  }
  session.work(std::move(first));
  for (std::future<void>& other : others) other.get();

  Run run = std::move(session).finish(std::move(setup));
  if (!plan.start_adapter && run.unanswered > 0) run.abandoned = plan.record->abandoned;
  if (plan.writer != nullptr && !run.abandoned.empty()) plan.writer->add_abandonment(run.abandoned);
  return run;
}

}  // namespace pidflo::conformance
