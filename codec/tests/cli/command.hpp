#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "json/value.hpp"
#include "support/support.hpp"

namespace pidflo::testing {

inline ProgramRun pidflo(std::vector<std::string> arguments, std::string_view input = {}) {
  arguments.insert(arguments.begin(), program_path("pidflo"));
  return run_program(arguments, input);
}

inline ::testing::AssertionResult contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "no \"" << part << "\" in:\n" << text;
}

/// The value at a path of keys and indices, as one line of JSON.
inline std::string json_at(std::string_view text, const std::vector<std::string>& path) {
  Findings findings;
  const json::Value root = json::parse(text, findings).value();
  const json::Value* value = &root;
  for (const std::string& step : path) {
    const auto* items = value->as<json::Array>();
    value = items != nullptr ? &items->at(std::stoul(step)) : value->find(step);
    if (value == nullptr) return "absent";
  }
  return serialize(*value, json::Layout::one_line);
}

/// The reference and offset of RFC 7035 §5.2.
inline const std::string geodetic_offset_hex =
    "6f0a7108c209a0c54316e20c730c43fa0000443b800040a00000";

/// Readable, but line 2 breaks a MUST.
inline const std::string sloppy_point =
    "<Point xmlns='http://www.opengis.net/gml' srsName='urn:ogc:def:crs:EPSG::4326'>\n"
    "<pos>1.5, 2.5</pos></Point>";

}  // namespace pidflo::testing
