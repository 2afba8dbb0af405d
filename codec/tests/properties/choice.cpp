#include "properties/choice.hpp"

#include <rapidcheck.h>

#include <sstream>
#include <stdexcept>

#include "json/json.hpp"

namespace pidflo {

/// RapidCheck finds this by the type of its argument.
void showValue(const Document& document, std::ostream& out) { out << json::write(document); }

namespace properties {

std::int64_t choose(std::int64_t count) {
  // Without a fixed size, RapidCheck would keep early cases to the first few alternatives.
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::int64_t>(0, count));
}

std::any any_part(const std::function<std::any()>& make) {
  struct Part {
    std::any content;
  };
  return (*rc::gen::exec([make] { return Part{make()}; })).content;
}

std::string counterexample(const Generator& generator,
                           const std::function<void(const Document&)>& property,
                           std::string_view case_name) {
  rc::detail::TestParams params = rc::detail::configuration().testParams;
  if (!case_name.empty()) {
    params.maxSuccess = (params.maxSuccess + 19) / 20;
    params.seed += std::hash<std::string_view>{}(case_name);
  }
  // The public rc::check prints its result rather than returning it.
  const auto result = rc::detail::checkTestable([&] { property(*rc::gen::exec(generator)); },
                                                rc::detail::TestMetadata{}, params);
  if (result.is<rc::detail::SuccessResult>()) return {};
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return report.str();
}

void require(bool holds, std::string_view reason) {
  if (!holds) throw std::runtime_error(std::string(reason));
}

void assume(bool holds) { RC_PRE(holds); }

std::vector<Document> sample(const Generator& generator, int count) {
  std::vector<Document> documents;
  documents.reserve(count);
  for (int seed = 0; seed < count; ++seed) {
    documents.push_back(rc::gen::exec(generator)(rc::Random(seed)).value());
  }
  return documents;
}

}  // namespace properties
}  // namespace pidflo
