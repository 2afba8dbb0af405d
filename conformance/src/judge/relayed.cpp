#include "judge/relayed.hpp"

#include <algorithm>

#include "io/wording.hpp"
#include "model/rules/carrier.hpp"
#include "suite/request.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Slip;

std::string uris_of(const Conveyance& request) {
  std::vector<std::string_view> uris(request.values.size());
  std::ranges::transform(request.values, uris.begin(), &LocationValue::uri);
  return joined(uris, ", ");
}

class RelayComparison {
 public:
  RelayComparison(const Case& test, const SipInput& input, std::string_view output)
      : test_(test),
        sent_(Conveyance::of(input.request, input.served)),
        received_(Conveyance::of(output, input.served)) {}

  Relayed run() && {
    if (test_.vector->scope == Scope::place) {
      // Of a faulty request, it may mend the location, drop it or supply a default.
      for (const LocationValue& value : sent_.values) {
        const auto kept = std::ranges::find(received_.values, value.uri, &LocationValue::uri);
        if (kept != received_.values.end()) compare_documents(value, *kept);
      }
      return std::move(relayed_);
    }
    if (received_.values.empty()) {
      object(received_.documents.empty() && !sent_.documents.empty() ? Slip::location_dropped
                                                                     : Slip::header_dropped);
    } else {
      compare_values();
    }
    compare_routing();
    find_breaches();
    return std::move(relayed_);
  }

 private:
  void object(Slip slip, const json::Value& expected, const json::Value& actual) {
    const std::string path = fmt::format("/request/{}", meaning::words_for(only(slip))->id);
    relayed_.differences.push_back(meaning::difference_at(path, &expected, &actual, only(slip)));
  }
  void object(Slip slip) { object(slip, uris_of(sent_), uris_of(received_)); }

  /// For each value sent, the one received that stands for it, or null. A relay that builds the
  /// body anew may give a part another Content-ID, and write its document anew too.
  std::vector<const LocationValue*> counterparts() const {
    std::vector<const LocationValue*> found(sent_.values.size());
    const auto pair_by = [&](auto is_counterpart) {
      for (std::size_t i = 0; i < found.size(); ++i) {
        for (const LocationValue& each : received_.values) {
          if (found[i] == nullptr && std::ranges::count(found, &each) == 0 &&
              is_counterpart(sent_.values[i], each)) {
            found[i] = &each;
          }
        }
      }
    };
    pair_by([](auto& a, auto& b) { return !a.document.empty() && a.document == b.document; });
    pair_by([](auto& a, auto& b) { return a.uri == b.uri; });
    pair_by([](auto& a, auto& b) { return a.is_cid() == b.is_cid(); });
    pair_by([](auto& a, auto& b) { return !a.document.empty() && !b.document.empty(); });
    return found;
  }

  void compare_values() {
    std::vector<const LocationValue*> kept = counterparts();
    for (std::size_t i = 0; i < kept.size(); ++i) {
      if (kept[i] != nullptr) compare_value(sent_.values[i], *kept[i]);
    }
    if (std::erase(kept, nullptr) > 0) return object(Slip::value_dropped);
    if (!std::ranges::is_sorted(kept)) return object(Slip::values_reordered);
    if (kept.size() == received_.values.size()) return;
    if (!kept.empty() && kept.back() != &received_.values[kept.size() - 1])
      return object(Slip::added_first);
    if (test_.level == CaseLevel::should) object(Slip::location_added);
  }

  void compare_value(const LocationValue& sent, const LocationValue& received) {
    if (received.is_cid() && received.document.empty()) {
      const bool is_gone = received_.documents.size() < sent_.documents.size();
      object(is_gone ? Slip::part_dropped : Slip::cid_dangles, "a location at " + received.uri,
             "none");
    } else if (!received.is_cid() && received.uri != sent.uri) {
      object(Slip::uri_changed, sent.uri, received.uri);
    } else {
      compare_documents(sent, received);
    }
    for (const std::string& parameter : sent.parameters) {
      // RFC 8787 §4 has it removed at the border of a trusted network.
      if (test_.level == CaseLevel::should && !parameter.starts_with("loc-src=") &&
          std::ranges::count(received.parameters, parameter) == 0) {
        object(Slip::parameter_dropped, parameter, joined(received.parameters, ";"));
      }
    }
  }

  void compare_documents(const LocationValue& sent, const LocationValue& received) {
    if (sent.document.empty() || received.document.empty() || sent.document == received.document)
      return;
    relayed_.documents.push_back({sent.document, received.document, &sent == sent_.first_usable()});
  }

  /// RFC 6442 §4.2.1 lets it turn yes into no. An absent header means no, too.
  void compare_routing() {
    const bool is_advised = test_.level == CaseLevel::should;
    const bool has_added = received_.values.size() > sent_.values.size();
    const bool lifts_ban = sent_.routing != "yes" && received_.routing == "yes" &&
                           (is_advised || !sent_.routing.empty());
    if (lifts_ban || (sent_.routing == "no" && has_added && received_.routing.empty()))
      object(Slip::ban_lifted, sent_.routing, received_.routing);
  }

  void find_breaches() {
    // Supported speaks for the user agent, and not for a URI that a proxy adds.
    const bool has_sent_uri = !std::ranges::all_of(sent_.values, &LocationValue::is_cid);
    for (Finding& finding : received_.findings) {
      const Rule* rule = finding.rule;
      if (rule->for_writers != WriterLevel::may &&
          std::ranges::count(sent_.findings, rule, &Finding::rule) == 0 &&
          (has_sent_uri || rule != &carrier_rules["sip-supported-profile"])) {
        relayed_.breaches.push_back({std::move(finding)});
      }
    }
  }

  const Case& test_;
  const Conveyance sent_;
  Conveyance received_;
  Relayed relayed_;
};

}  // namespace

Relayed follow_relay(const Case& test, std::string_view output) {
  const std::string input = test.input();
  return RelayComparison(test, SipInput::split(input), output).run();
}

}  // namespace pidflo::conformance
