#include "pidflo/check.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "check/model_rules.hpp"
#include "check/policy_rules.hpp"
#include "check/schema.hpp"
#include "model/rules/xml.hpp"
#include "policy/policies.hpp"
#include "reader.hpp"

namespace pidflo::check {
namespace {

/// Stable. (clang 19 warns of a deprecated call inside libstdc++ 12's `stable_sort`.)
void sort_by_place(std::vector<Finding>& findings) {
  std::multimap<std::uint32_t, Finding> sorted;
  for (Finding& finding : findings) {
    const std::uint32_t position = finding.origin.position;
    sorted.emplace(position, std::move(finding));
  }
  findings.clear();
  for (auto& [position, finding] : sorted) findings.push_back(std::move(finding));
}

}  // namespace

struct Checker::State {
  Reader reader;
  std::optional<Schema> schema;  ///< Ours is compiled when the first XML document needs it.
  std::set<const policy::Policy*> policies;

  void validate(std::string_view xml, Findings& findings) {
    if (!schema) schema = Schema::embedded();
    schema->validate(xml, findings);
  }
};

Checker::Checker() : state_(std::make_unique<State>()) {}
Checker::Checker(Checker&&) noexcept = default;
Checker& Checker::operator=(Checker&&) noexcept = default;
Checker::~Checker() = default;

Result<Checker> Checker::with_schema(const std::filesystem::path& path) {
  Findings findings;
  Checker checker;
  checker.state_->schema = Schema::from_file(path, findings);
  return std::move(findings).result(std::move(checker));
}

bool Checker::add_policy(std::string_view name) {
  const auto* found = std::ranges::find(policy::all_policies, name, &policy::Policy::name);
  if (found != policy::all_policies.end()) state_->policies.insert(found);
  return found != policy::all_policies.end();
}

Result<Document> Checker::check(Format format, std::string_view input) {
  Findings findings;
  Document document = state_->reader.read(format, input, findings);
  // The schema would fault each pasted character again.
  const bool pasted =
      std::ranges::count(findings.list(), &xml_rules["xml-pasted-character"], &Finding::rule) > 0;
  if (format == Format::xml && !pasted) state_->validate(input, findings);
  if (format == Format::xml) check_declaration(input, document, findings);
  const Source source{format, !findings.refused()};
  apply_model_rules(document, source, findings);
  // After a refusal, what a policy misses may only have been unreadable.
  for (const policy::Policy* each : state_->policies) {
    if (!source.complete) break;
    if (each->addresses != nullptr) {
      apply_address_policy(*each->addresses, document, findings);
    } else {
      apply_emergency_policy(document, input, source, findings);
    }
  }
  sort_by_place(findings.list());
  return std::move(findings).result(std::move(document));
}

std::vector<Finding> Checker::schema_violations(std::string_view xml) {
  Findings findings;
  state_->validate(xml, findings);
  return std::move(findings.list());
}

}  // namespace pidflo::check
