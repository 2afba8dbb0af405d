#include "run/follow_ups.hpp"

#include <algorithm>

#include "io/digest.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// In requests.
constexpr std::size_t cost_of_a_start = 10;

}  // namespace

FollowUps::FollowUps(const RunPlan& plan, std::chrono::duration<double> time)
    : plan_(plan),
      deadline_(std::chrono::steady_clock::now() +
                std::chrono::duration_cast<std::chrono::milliseconds>(time)) {
  if (plan.record != nullptr) answers_ = plan.record->follow_ups;
}

std::optional<Answer> FollowUps::ask(const Case& test) {
  return answer(case_id(test.input(), test.conversion) + test.vector->locale, false, {}, test);
}

std::optional<Answer> FollowUps::recall_or_ask(const Case& test) {
  if (plan_.record == nullptr || !plan_.record->answers.contains(test.id)) return ask(test);
  return plan_.record->answers.at(test.id).answer;
}

std::optional<Answer> FollowUps::ask_afresh(std::span<const Case* const> earlier,
                                            const Case& test) {
  std::string question;
  for (const Case* each : earlier) question += each->id + ' ';
  return answer(question + test.id, true, earlier, test);
}

std::optional<Answer> FollowUps::answer(const std::string& question, bool is_afresh,
                                        std::span<const Case* const> earlier, const Case& test) {
  const std::string digest = to_hex(sha256(question).substr(0, 16));
  if (const auto known = answers_.find(digest); known != answers_.end()) return known->second;

  const std::size_t cost = earlier.size() + (is_afresh ? cost_of_a_start : 1);
  const auto is_late = [&] { return std::chrono::steady_clock::now() > deadline_; };
  if (!plan_.start_adapter || cost > requests_left_ || is_late()) return std::nullopt;
  requests_left_ -= cost;

  Answer given;
  try {
    if (is_afresh) adapter_.reset();
    if (!adapter_) adapter_ = plan_.start_adapter();
    for (const Case* each : earlier) {
      if (is_late()) return std::nullopt;
      adapter_->ask(*each);
    }
    given = adapter_->ask(test);
  } catch (const std::runtime_error&) {
    // The run has its verdict, which an adapter that no longer starts must not take away.
    deadline_ = {};
    return std::nullopt;
  }
  if (given.ends_adapter()) requests_left_ -= std::min(requests_left_, cost_of_a_start);
  if (plan_.writer != nullptr) plan_.writer->add_follow_up(digest, given);
  return answers_[digest] = std::move(given);
}

}  // namespace pidflo::conformance
