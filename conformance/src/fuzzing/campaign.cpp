#include "fuzzing/campaign.hpp"

#include <fmt/format.h>

#include <chrono>
#include <deque>
#include <map>
#include <set>

#include "fuzzing/input_pool.hpp"
#include "fuzzing/oracle.hpp"
#include "io/errors.hpp"
#include "mutators/mutate.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

class Stopwatch {
 public:
  Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// One conversion under test.
struct Lane {
  Lane(const Suite& suite, Conversion conversion, SeedFamilies seeds)
      : oracle(suite, conversion), pool(conversion.from, std::move(seeds)) {}

  FuzzOracle oracle;
  InputPool pool;
};

/// Equal for faults that are likely to have one cause. An adapter's own words are left out, since
/// they may quote the input.
std::string signature_of(const Discovery& found) {
  const Judgement& judgement = found.judgement;
  const Answer& answer = found.answer;
  std::string detail = std::to_string(static_cast<int>(answer.kind));
  if (answer.kind == Answer::Kind::crash && !answer.breaks_protocol) detail += answer.text;
  if (!judgement.differences.empty()) {
    const std::string& path = judgement.differences.front().path;
    std::string place = path.starts_with('/') ? path : judgement.differences.front().expected;
    std::erase_if(place, is_digit);
    detail += place;
  }
  return fmt::format("{} {} {}", name(found.conversion.from), name(found.conversion.to), detail);
}

class Campaign {
 public:
  Campaign(Adapter& adapter, const CampaignPlan& plan)
      : adapter_(adapter), plan_(plan), random_(plan.seed) {}

  CampaignTally run(std::deque<Lane>& lanes) {
    const Stopwatch clock;
    Seconds reported{};
    while (clock.elapsed() < plan_.duration && tally_.inputs < plan_.most_inputs &&
           tally_.discoveries < plan_.most_discoveries) {
      try_one(random_.pick(lanes));
      if (plan_.on_progress && clock.elapsed() - reported >= Seconds(1)) {
        reported = clock.elapsed();
        plan_.on_progress(tally_);
      }
    }
    return tally_;
  }

 private:
  Discovery attempt(FuzzOracle& oracle, Vector vector) {
    Answer answer = adapter_.convert(oracle.conversion(), vector.input.bytes);
    Judgement judgement = oracle.judge(vector, answer);
    return {std::move(vector), oracle.conversion(), std::move(answer), std::move(judgement)};
  }

  void try_one(Lane& lane) {
    std::optional<Vector> vector = lane.oracle.vector_for(lane.pool.next(random_));
    if (!vector) return;
    Discovery result = attempt(lane.oracle, *std::move(vector));
    const bool is_judged =
        result.vector.level == CaseLevel::must && result.judgement.outcome != Outcome::unsupported;
    ++tally_.inputs;
    tally_.judged += is_judged ? 1 : 0;
    if (!is_fault(result.judgement.outcome)) {
      if (is_judged && result.vector.expect == Expect::accept) {
        lane.pool.remember(std::move(result.vector.input.bytes), random_);
      }
    } else if (signatures_.insert(signature_of(result)).second) {
      ++tally_.discoveries;
      plan_.on_discovery(shrunk(lane.oracle, std::move(result)));
    }
  }

  /// Stops after a few seconds, since each step may cost a restart or a whole timeout.
  Discovery shrunk(FuzzOracle& oracle, Discovery best) {
    const Stopwatch clock;
    const std::string signature = signature_of(best);
    fuzz::shrink(best.conversion.from, best.vector.input.bytes, [&](const std::string& input) {
      if (clock.elapsed() > Seconds(3)) return false;
      std::optional<Vector> vector = oracle.vector_for(input);
      // A crash on a settled input is the better report: it replays as a `must` case.
      if (!vector || vector->level > best.vector.level) return false;
      Discovery smaller = attempt(oracle, *std::move(vector));
      if (!is_fault(smaller.judgement.outcome) || signature_of(smaller) != signature) return false;
      best = std::move(smaller);
      return true;
    });
    return best;
  }

  Adapter& adapter_;
  const CampaignPlan& plan_;
  fuzz::Random random_;
  CampaignTally tally_;
  std::set<std::string> signatures_;
};

}  // namespace

CampaignTally run_campaign(const Suite& suite, std::span<const Case* const> seeds, Adapter& adapter,
                           const CampaignPlan& plan) {
  constexpr std::size_t longest_seed = 16 << 10;
  const Identity identity = adapter.identity();
  std::map<Conversion, SeedFamilies> inputs;
  for (const Case* seed : seeds) {
    if (!identity.declares(seed->conversion)) continue;
    std::string input = seed->input();
    if (input.size() > longest_seed) continue;
    inputs[seed->conversion][seed->id.substr(0, seed->id.find('/'))].push_back(std::move(input));
  }
  if (inputs.empty()) throw UsageError("the adapter declares no conversion of the selected cases");

  std::deque<Lane> lanes;
  for (auto& [conversion, texts] : inputs) lanes.emplace_back(suite, conversion, std::move(texts));
  return Campaign(adapter, plan).run(lanes);
}

}  // namespace pidflo::conformance
