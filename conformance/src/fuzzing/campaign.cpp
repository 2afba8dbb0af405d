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
#include "suite/vector_file.hpp"
#include "verdict/gate.hpp"

namespace pidflo::conformance {
namespace {

constexpr Seconds least_time_for_follow_ups(45);

class Stopwatch {
 public:
  Seconds elapsed() const { return std::chrono::steady_clock::now() - start_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// One input and what came of it. Its parts point to each other.
struct Attempt {
  Attempt(Vector given, Conversion conversion) : vector(std::move(given)) {
    vector.id = fmt::format("fuzz/{}-to-{}-{}", name(conversion.from), name(conversion.to),
                            fingerprint(vector.input.bytes));
    if (vector.title.empty()) vector.title = "a mutated input";
    test = case_of(vector, conversion);
  }
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  bool shows(const Symptom& symptom) const {
    return std::ranges::any_of(symptoms, [&](const Symptom& own) { return own.is_like(symptom); });
  }

  Vector vector;
  Case test;
  CaseResult result;
  std::vector<Symptom> symptoms;
};
using SharedAttempt = std::shared_ptr<Attempt>;

/// One conversion under test.
struct Lane {
  explicit Lane(std::span<const Case* const> cases) : oracle(cases), pool(cases) {}

  FuzzOracle oracle;
  InputPool pool;
};

/// How the product is known to fail in one reader, writer or converter.
struct Faults {
  std::vector<Symptom> symptoms;
  bool misreads_a_spelling = false;
};

/// The vector of this case alone, as `run --vectors` will read it.
Vector as_saved(const Case& test) {
  Vector vector = *test.vector;
  vector.input = {test.conversion.from, test.input()};
  vector.encodings.clear();
  for (const std::string_view bytes : test.encodings()) {
    vector.encodings.push_back({test.conversion.to, std::string(bytes)});
  }
  vector.to = {test.conversion.to};
  vector.writers = false;
  vector.parents.clear();
  return read_vectors(vector.id, write_vectors({&vector, 1})).front();
}

class Campaign {
 public:
  Campaign(const Suite& suite, Adapter& adapter, const CampaignPlan& plan)
      : suite_(suite),
        adapter_(adapter),
        plan_(plan),
        claims_(suite, adapter.identity()),
        random_(plan.seed) {
    const std::vector<Conversion> fuzzed = format_conversions();
    std::map<Conversion, std::vector<const Case*>> seeds;
    for (const Case* test : suite.select(plan.selection)) {
      if (claims_.includes(test->profile) && std::ranges::count(fuzzed, test->conversion) > 0 &&
          claims_.obstacle_to(*test).empty()) {
        seeds[test->conversion].push_back(test);
      }
    }
    if (seeds.empty()) throw UsageError("the adapter declares no conversion of the selected cases");
    for (const auto& [conversion, cases] : seeds) lanes_.emplace_back(cases);
  }

  CampaignTally run() {
    const Stopwatch clock;
    Seconds reported{};
    while (clock.elapsed() < plan_.duration + time_in_suite_ && tally_.inputs < plan_.most_inputs &&
           tally_.discoveries < plan_.most_discoveries) {
      try_one(random_.pick(lanes_));
      if (plan_.on_progress && clock.elapsed() - reported >= Seconds(1)) {
        reported = clock.elapsed();
        plan_.on_progress(tally_);
      }
    }
    return tally_;
  }

 private:
  SharedAttempt attempt(Adapter& adapter, Vector vector, Conversion conversion) {
    auto made = std::make_shared<Attempt>(std::move(vector), conversion);
    const Case& test = made->test;
    const bool is_claimed = claims_.includes(test.profile) && claims_.obstacle_to(test).empty();
    made->result =
        result_of(test, is_claimed ? adapter.ask(test) : Answer{Answer::Kind::unsupported}, judge_);
    made->symptoms = symptoms_of(made->result);
    return made;
  }

  void try_one(Lane& lane) {
    std::optional<Vector> vector = lane.oracle.vector_for(lane.pool.next(random_));
    if (!vector) return;
    const SharedAttempt tried = attempt(adapter_, *std::move(vector), lane.oracle.conversion());
    const Outcome outcome = tried->result.outcome();
    const bool is_judged = tried->vector.scope != Scope::answer && outcome != Outcome::unsupported;
    ++tally_.inputs;
    tally_.judged += is_judged ? 1 : 0;
    if (is_fault(outcome)) return examine(lane.oracle, tried);
    if (is_judged && tried->vector.expect == Expect::accept) {
      lane.pool.remember(tried->vector.input.bytes, random_);
    }
  }

  /// Finds and reports the causes that `run` would.
  void run_suite() {
    const Stopwatch clock;
    Selection selection = plan_.selection;
    for (const Lane& lane : lanes_) {
      selection.filters.push_back(case_id("*", lane.oracle.conversion()));
    }
    const Run& run = runs_.emplace_back(run_cases(suite_, {.selection = selection}, plan_.run));
    const RunPlan asking = run.abandoned.empty() ? plan_.run : RunPlan();
    FollowUps follow_ups(asking, std::max(clock.elapsed(), least_time_for_follow_ups));
    for (const Cause& cause : find_causes(suite_, run, follow_ups)) {
      note(cause);
      if (cause.level != CaseLevel::must || plan_.is_known(cause)) continue;
      ++tally_.of_suite;
      plan_.on_fault({cause, false, vector_that_replays(cause)});
    }
    time_in_suite_ = clock.elapsed();
  }

  void examine(FuzzOracle& oracle, SharedAttempt found) {
    if (runs_.empty()) run_suite();
    if (is_explained(oracle, found)) {
      ++tally_.repeats;
      return;
    }
    found = with_breach_settled(oracle, shrunk(oracle, found));
    if (!found) {
      --tally_.judged;
      return;
    }
    const std::vector<Cause> causes = causes_of(found);
    const bool is_reported = is_new(causes) && !is_explained(oracle, found);
    for (const Cause& cause : causes) note(cause);
    ++(is_reported ? tally_.discoveries : tally_.repeats);
    if (is_reported) plan_.on_fault({causes.front(), true, vector_that_replays(causes.front())});
  }

  /// One fault shows under many names, depending on the input. So a failure is put down to any
  /// cause that could bring it about. A crash is too grave for that, and needs a cause of its own.
  bool is_explained(FuzzOracle& oracle, const SharedAttempt& found) {
    if (is_breakdown(found->result.outcome())) return !is_new(causes_of(found));
    bool misreads_a_spelling = false;
    for (const std::string& where : places_of(found->test.conversion)) {
      const Faults& known = faults_by_place_[where];
      if (std::ranges::any_of(known.symptoms,
                              [&](const auto& each) { return found->shows(each); })) {
        return true;
      }
      misreads_a_spelling |= known.misreads_a_spelling;
    }
    // A spelling that the product misreads harms each field in another way.
    const SharedAttempt plain = misreads_a_spelling ? attempt_rewritten(oracle, *found) : nullptr;
    return plain && plain->result.outcome() == Outcome::pass;
  }

  void note(const Cause& cause) {
    ids_.insert(cause.id());
    Faults& known = faults_by_place_[cause.where];
    for (const CaseResult* result : cause.results) {
      std::ranges::copy(symptoms_of(*result), std::back_inserter(known.symptoms));
    }
    const std::optional<Change>& change = cause.example().test->vector->change;
    known.misreads_a_spelling |= change && change->is_spelling;
  }

  /// Null if our writer makes no valid input of it.
  SharedAttempt attempt_rewritten(FuzzOracle& oracle, const Attempt& found) {
    std::optional<Vector> vector = oracle.rewritten(found.vector);
    return vector ? attempt(adapter_, *std::move(vector), oracle.conversion()) : nullptr;
  }

  /// A broken rule is blamed only if the fault goes when the input is made valid. Null for a wrong
  /// answer of which that cannot be told.
  SharedAttempt with_breach_settled(FuzzOracle& oracle, SharedAttempt found) {
    Vector& vector = found->vector;
    if (vector.expect == Expect::accept) return found;
    const Symptom& symptom = found->symptoms.front();
    // To accept the valid input would be no fault.
    if (symptom.kind != Symptom::Kind::acceptance) {
      SharedAttempt valid = attempt_rewritten(oracle, *found);
      if (valid && valid->shows(symptom)) return valid;
      if (!valid || valid->result.outcome() != Outcome::pass) {
        vector.breaks.clear();
        return symptom.harm() == Harm::crash ? found : nullptr;
      }
    }
    if (!vector.breaks.empty()) {
      vector.change = {vector.breaks.front(), "input that breaks " + vector.breaks.front()};
    }
    return found;
  }

  /// Stops after a few seconds, since each step may cost a restart or a whole timeout.
  SharedAttempt shrunk(FuzzOracle& oracle, const SharedAttempt& found) {
    const Stopwatch clock;
    SharedAttempt best = found;
    fuzz::shrink(oracle.conversion().from, found->vector.input.bytes, [&](const std::string& text) {
      std::optional<Vector> vector =
          clock.elapsed() < Seconds(3) ? oracle.vector_for(text) : std::nullopt;
      // Valid input is the better report.
      if (!vector || (best->vector.expect == Expect::accept && vector->expect != Expect::accept)) {
        return false;
      }
      SharedAttempt smaller = attempt(adapter_, *std::move(vector), oracle.conversion());
      if (!smaller->shows(found->symptoms.front())) return false;
      best = std::move(smaller);
      return true;
    });
    return best;
  }

  std::vector<Cause> causes_of(const SharedAttempt& found) {
    examined_.push_back(found);
    const Run& run = runs_.emplace_back(Run{{.identity = adapter_.identity()}, {found->result}});
    FollowUps follow_ups(plan_.run, least_time_for_follow_ups);
    return find_causes(suite_, run, follow_ups, ids_);
  }

  bool is_new(const std::vector<Cause>& causes) const {
    return std::ranges::none_of(causes, [&](const Cause& each) {
      return ids_.contains(each.id()) || plan_.is_known(each);
    });
  }

  std::optional<Vector> vector_that_replays(const Cause& cause) {
    const Case& example = *cause.example().test;
    const SharedAttempt again =
        attempt(*plan_.run.start_adapter(), as_saved(example), example.conversion);
    return Gate().is_blocking(again->result) ? std::optional(again->vector) : std::nullopt;
  }

  const Suite& suite_;
  Adapter& adapter_;
  const CampaignPlan& plan_;
  Claims claims_;
  fuzz::Random random_;
  Judge judge_;
  std::deque<Lane> lanes_;
  CampaignTally tally_;
  Seconds time_in_suite_{};

  std::set<std::string> ids_;  ///< Of the causes so far.
  std::map<std::string, Faults> faults_by_place_;
  // The symptoms point into these. The suite's run is the first.
  std::deque<Run> runs_;
  std::vector<SharedAttempt> examined_;
};

}  // namespace

CampaignTally run_campaign(const Suite& suite, Adapter& adapter, const CampaignPlan& plan) {
  return Campaign(suite, adapter, plan).run();
}

}  // namespace pidflo::conformance
