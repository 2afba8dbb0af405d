#include "run/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>
#include <optional>
#include <utility>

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

CaseResult result_of(const Case& test, Answer answer, Judge& judge) {
  constexpr std::size_t longest_kept = 16384;
  CaseResult result{&test, judge.judge(test, answer)};
  if (!is_fault(result.outcome())) return result;
  if (answer.text.size() > longest_kept) {
    answer.text = answer.text.substr(0, longest_kept);
    result.judgement.reason += " (only the first 16 KiB of the answer are kept)";
  }
  result.answer = std::move(answer);
  return result;
}

/// Hands the cases out to the jobs, and collects their results.
class Session {
 public:
  Session(std::vector<const Case*> cases, const Claims& claims, int edition, const RunPlan& plan)
      : cases_(std::move(cases)),
        claims_(claims),
        edition_(edition),
        plan_(plan),
        slots_(cases_.size()) {}

  /// Starts an adapter if given none. Its answers are judged while it works on the next ones.
  void work(std::unique_ptr<Adapter> adapter) {
    try {
      Judge judge(edition_);
      Answers waiting;
      std::future<void> judging = std::async(std::launch::async, [] {});
      const auto hand_over = [&] {
        judging.get();
        judging = std::async(std::launch::async, &Session::judge_all, this, std::ref(judge),
                             std::exchange(waiting, {}));
      };
      while (const auto index = next_case()) {
        if (auto answer = ask(adapter, *cases_[*index]))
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

  Run finish(Identity identity) && {
    run_.identity = std::move(identity);
    for (auto& slot : slots_) {
      if (slot) run_.results.push_back(*std::move(slot));
    }
    return std::move(run_);
  }

 private:
  using Answers = std::vector<std::pair<std::size_t, Answer>>;  ///< With the index of the case.
  static constexpr std::size_t most_waiting = 48;

  void judge_all(Judge& judge, Answers answers) {
    for (auto& [index, answer] : answers) {
      record(index, result_of(*cases_[index], std::move(answer), judge));
    }
  }

  std::optional<Answer> ask(std::unique_ptr<Adapter>& adapter, const Case& test) {
    if (std::string obstacle = claims_.obstacle_to(test); !obstacle.empty()) {
      return Answer{Answer::Kind::unsupported, std::move(obstacle)};
    }
    try {
      if (!adapter) adapter = plan_.start_adapter();
      Answer answer = adapter->convert(test.conversion, test.input());
      const std::lock_guard lock(mutex_);
      if (run_.abandoned.empty()) run_.abandoned = patience_.observe(answer);
      return answer;
    } catch (const std::runtime_error& error) {
      abandon(fmt::format("the adapter cannot be started again: {}", error.what()));
      return std::nullopt;
    }
  }

  std::optional<std::size_t> next_case() {
    const std::lock_guard lock(mutex_);
    if (started_ == cases_.size() || !run_.abandoned.empty()) return std::nullopt;
    return started_++;
  }

  void record(std::size_t index, CaseResult result) {
    const std::lock_guard lock(mutex_);
    faults_ += is_fault(result.outcome()) ? 1 : 0;
    slots_[index] = std::move(result);
    ++done_;
    if (plan_.on_progress) plan_.on_progress(done_, cases_.size(), faults_);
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
  std::size_t done_ = 0;
  std::size_t faults_ = 0;
};

}  // namespace

Run run_cases(const Suite& suite, std::span<const Case* const> cases, const RunPlan& plan) {
  std::unique_ptr<Adapter> first = plan.start_adapter();
  const Identity identity = first->identity();
  const Claims claims(suite, identity);
  std::vector<const Case*> due;
  std::ranges::copy_if(cases, std::back_inserter(due),
                       [&](const Case* test) { return claims.includes(test->profile); });

  const std::size_t jobs = std::min(plan.jobs, due.size());
  Session session(std::move(due), claims, suite.edition(), plan);
  std::vector<std::future<void>> others;
  for (std::size_t job = 1; job < jobs; ++job) {
    others.push_back(std::async(std::launch::async, [&] { session.work(nullptr); }));
  }
  session.work(std::move(first));
  for (std::future<void>& other : others) other.get();
  return std::move(session).finish(identity);
}

}  // namespace pidflo::conformance
