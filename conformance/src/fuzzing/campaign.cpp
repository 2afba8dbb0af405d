#include "fuzzing/campaign.hpp"

#include <fmt/format.h>

#include <chrono>
#include <deque>
#include <map>
#include <set>

#include "fuzzing/input_pool.hpp"
#include "fuzzing/oracle.hpp"
#include "io/digest.hpp"
#include "io/errors.hpp"
#include "mutators/mutate.hpp"
#include "run/claims.hpp"

namespace pidflo::conformance {
namespace {

class Stopwatch {
 public:
  Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// One input and what came of it, in the form in which causes are found. Its parts point to each
/// other.
struct Attempt {
  Attempt(Vector given, Conversion conversion)
      : vector(std::move(given)),
        test{&vector, conversion, fingerprint(vector.input.bytes), "", vector.level} {}
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  Vector vector;
  Case test;
  CaseResult result{&test};
};

/// One conversion under test.
struct Lane {
  Lane(const Suite& suite, Conversion conversion, SeedFamilies seeds)
      : oracle(suite, conversion), pool(conversion.from, std::move(seeds)) {}

  FuzzOracle oracle;
  InputPool pool;
};

class Campaign {
 public:
  Campaign(const Suite& suite, Adapter& adapter, const Claims& claims, const CampaignPlan& plan)
      : suite_(suite),
        adapter_(adapter),
        claims_(claims),
        plan_(plan),
        follow_ups_(plan.follow_ups, plan.duration + Seconds(30)),
        random_(plan.seed),
        known_(plan.known_causes) {}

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
  std::unique_ptr<Attempt> attempt(FuzzOracle& oracle, Vector vector) {
    auto made = std::make_unique<Attempt>(std::move(vector), oracle.conversion());
    Answer& answer = made->result.answer;
    answer = claims_.obstacle_to(made->test).empty() ? adapter_.ask(made->test)
                                                     : Answer{Answer::Kind::unsupported};
    made->result.judgement = oracle.judge(made->vector, answer);
    return made;
  }

  void try_one(Lane& lane) {
    std::optional<Vector> vector = lane.oracle.vector_for(lane.pool.next(random_));
    if (!vector) return;
    std::unique_ptr<Attempt> tried = attempt(lane.oracle, *std::move(vector));
    const Outcome outcome = tried->result.outcome();
    const bool is_judged =
        tried->vector.level == CaseLevel::must && outcome != Outcome::unsupported;
    ++tally_.inputs;
    tally_.judged += is_judged ? 1 : 0;
    if (is_fault(outcome)) return report_if_new(lane, std::move(tried));
    if (is_judged && tried->vector.expect == Expect::accept) {
      lane.pool.remember(tried->vector.input.bytes, random_);
    }
  }

  void report_if_new(Lane& lane, std::unique_ptr<Attempt> found) {
    const auto is_known = [&](const Cause& cause) { return known_.contains(cause.id()); };
    Run run{{.identity = adapter_.identity()}, {found->result}};
    if (std::ranges::all_of(find_causes(suite_, run, follow_ups_, known_), is_known)) {
      ++tally_.known;
      return;
    }
    found = shrunk(lane.oracle, std::move(found));
    run.results = {found->result};
    std::vector<Cause> causes = find_causes(suite_, run, follow_ups_, known_);
    std::erase_if(causes, is_known);
    if (causes.empty()) return;
    for (const Cause& cause : causes) known_.insert(cause.id());
    ++tally_.discoveries;
    plan_.on_discovery(causes.front());
  }

  /// Stops after a few seconds, since each step may cost a restart or a whole timeout.
  std::unique_ptr<Attempt> shrunk(FuzzOracle& oracle, std::unique_ptr<Attempt> best) {
    const Stopwatch clock;
    const auto symptom_ids = [](const Attempt& each) {
      std::set<std::string> ids;
      for (const Symptom& symptom : symptoms_of(each.result)) ids.insert(symptom.id());
      return ids;
    };
    const std::set<std::string> shown = symptom_ids(*best);
    fuzz::shrink(oracle.conversion().from, std::string(best->vector.input.bytes),
                 [&](const std::string& input) {
                   if (clock.elapsed() > Seconds(3)) return false;
                   std::optional<Vector> vector = oracle.vector_for(input);
                   // A crash on a settled input is the better report: it replays as a `must` case.
                   if (!vector || vector->level > best->vector.level) return false;
                   auto smaller = attempt(oracle, *std::move(vector));
                   if (symptom_ids(*smaller) != shown) return false;
                   best = std::move(smaller);
                   return true;
                 });
    return best;
  }

  const Suite& suite_;
  Adapter& adapter_;
  const Claims& claims_;
  const CampaignPlan& plan_;
  FollowUps follow_ups_;
  fuzz::Random random_;
  CampaignTally tally_;
  std::set<std::string> known_;
};

}  // namespace

CampaignTally run_campaign(const Suite& suite, std::span<const Case* const> seeds, Adapter& adapter,
                           const CampaignPlan& plan) {
  constexpr std::size_t longest_seed = 16 << 10;
  const Claims claims(suite, adapter.identity());
  std::map<Conversion, SeedFamilies> inputs;
  for (const Case* seed : seeds) {
    if (!claims.includes(seed->profile) || !claims.obstacle_to(*seed).empty()) continue;
    if (seed->conversion.to.is_place) continue;
    std::string input = seed->input();
    if (input.size() > longest_seed) continue;
    inputs[seed->conversion][seed->id.substr(0, seed->id.find('/'))].push_back(std::move(input));
  }
  if (inputs.empty()) throw UsageError("the adapter declares no conversion of the selected cases");

  std::deque<Lane> lanes;
  for (auto& [conversion, texts] : inputs) lanes.emplace_back(suite, conversion, std::move(texts));
  return Campaign(suite, adapter, claims, plan).run(lanes);
}

}  // namespace pidflo::conformance
