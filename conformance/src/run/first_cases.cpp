#include "run/first_cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/wording.hpp"
#include "run/claims.hpp"
#include "run/result.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::size_t most_of_a_conversion = 3;

/// The plainest of each profile, so that a product that knows only addresses passes one.
std::vector<const Case*> plain_cases(const Suite& suite, const Selection& selection,
                                     const Claims& claims, Conversion conversion) {
  const std::vector<std::string> selected = suite.select_profiles(selection);
  std::vector<const Case*> cases = suite.introductions(conversion);
  std::ranges::sort(cases, {}, [](const Case* test) {
    return std::tuple(test->features().names().size(), test->input().size(), test->id);
  });
  std::set<std::string_view> profiles;
  std::vector<const Case*> plain;
  for (const Case* test : cases) {
    const bool is_due = test->is_must() && test->since <= suite.edition() &&
                        std::ranges::binary_search(selected, test->profile) &&
                        claims.includes(test->profile) && claims.obstacle_to(*test).empty();
    if (is_due && plain.size() < most_of_a_conversion && profiles.insert(test->profile).second)
      plain.push_back(test);
  }
  return plain;
}

/// Whether the answer shows that the input reached the product, and its result came back.
bool got_through(const CaseResult& result) {
  const auto is_known_slip = [](const meaning::Difference& each) { return each.slips.any(); };
  const Judgement& judgement = result.judgement;
  if (result.outcome() != Outcome::fail) return result.outcome() == Outcome::pass;
  return result.answer.kind == Answer::Kind::output &&
         (!judgement.is_unreadable || std::ranges::any_of(judgement.differences, is_known_slip));
}

std::string_view advice_on(const CaseResult& result) {
  const Answer& answer = result.answer;
  if (result.outcome() == Outcome::unsupported)
    return "Call the product in the adapter, or declare only the conversions that it has.";
  if (result.outcome() == Outcome::timeout)
    return "Answer each request with one line, and flush it. For a slow product, raise --timeout.";
  if (answer.breaks_protocol)
    return "Write only answers to standard output, with the payload in base64, and logs to "
           "standard error.";
  if (result.outcome() == Outcome::crash)
    return "Check how the adapter loads and calls the product.";
  if (answer.kind == Answer::Kind::rejected && result.test->conversion.from.is_sip)
    return "Check that the product takes calls to this target, and is set up as in docs/lab.md.";
  if (answer.kind == Answer::Kind::rejected)
    return "Check that the adapter decodes the base64, and takes no error of its own for a "
           "refusal.";
  if (answer.text == result.test->input()) return "The output is the input. Convert it.";
  if (!answer.text.empty() && from_base64(answer.text))
    return "The output looks like base64. Encode it only once.";
  return result.test->conversion.to == Format::json
             ? "Give the product's result the form of the JSON model (docs/json.md)."
             : "Hand back the product's own bytes, whole and with nothing around them.";
}

std::string blame_adapter(const std::vector<Conversion>& conversions, const CaseResult& example) {
  std::vector<std::string> names(conversions.size());
  std::ranges::transform(conversions, names.begin(), conversion_name);
  std::string reason = example.judgement.reason;
  if (!example.judgement.differences.empty())
    reason += ": " + example.judgement.differences.front().actual;
  return fmt::format(
      "The adapter looks broken: no plain case gets through from {}.\n  {} ({}): {}\n{}  {}\n",
      names.size() > 3 ? "any of " + counted(names.size(), "conversion") : joined(names, " or "),
      example.test->id, name(example.outcome()), reason,
      indented(last_lines(trim(example.answer.error_output), 3), "  | "), advice_on(example));
}

}  // namespace

FirstImpression try_first_cases(const Suite& suite, const Selection& selection, Adapter& adapter) {
  const Identity identity = adapter.identity();
  const Claims claims(suite, identity);
  Judge judge;
  std::vector<Conversion> broken;
  std::optional<CaseResult> example;
  std::size_t asked = 0;
  std::size_t passed = 0;
  for (const Conversion conversion : identity.conversions) {
    std::vector<CaseResult> results;
    for (const Case* test : plain_cases(suite, selection, claims, conversion)) {
      results.push_back(result_of(*test, adapter.ask(*test), judge, suite.edition()));
      if (results.back().outcome() == Outcome::timeout) break;
    }
    asked += results.size();
    passed += std::ranges::count(results, Outcome::pass, &CaseResult::outcome);
    if (results.empty() || std::ranges::any_of(results, got_through)) continue;
    broken.push_back(conversion);
    if (!example) example = results.front();
    // Each further one would cost another wait.
    if (results.back().outcome() == Outcome::timeout) break;
  }
  if (example) return {blame_adapter(broken, *example), true};
  if (passed == asked) return {};
  return {fmt::format(
      "The adapter gets locations through, and {} of {} passed. The causes will say what the "
      "product does wrong; check that the adapter does not do it.\n",
      passed, counted(asked, "plain case"))};
}

}  // namespace pidflo::conformance
