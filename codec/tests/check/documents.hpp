#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "pidflo/check.hpp"
#include "support/support.hpp"

namespace pidflo::check {

using Ids = std::vector<std::string>;

inline constexpr std::string_view civic_namespace =
    "xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'";

inline std::string address(std::string_view fields) {
  return "<civicAddress " + std::string(civic_namespace) + '>' + std::string(fields) +
         "</civicAddress>";
}

/// A document on one line, unless the arguments have several.
inline std::string presence(std::string_view location, std::string_view after_status = "") {
  return "<presence xmlns='urn:ietf:params:xml:ns:pidf' entity='pres:t@example.com'><tuple id='t'>"
         "<status><geopriv xmlns='urn:ietf:params:xml:ns:pidf:geopriv10'><location-info>" +
         std::string(location) + "</location-info><usage-rules/></geopriv></status>" +
         std::string(after_status) + "</tuple></presence>";
}

/// The errors and warnings, each as "rule at place".
inline Ids faults(const std::vector<Finding>& findings) {
  Ids result;
  for (const Finding& finding : findings) {
    if (finding.rule->level < Level::warning) continue;
    result.push_back(std::string(finding.rule->id) + " at " + finding.where());
  }
  return result;
}

inline Ids faults(std::string_view input, Format format = Format::xml) {
  return faults(Checker().check(format, input).findings);
}

}  // namespace pidflo::check
