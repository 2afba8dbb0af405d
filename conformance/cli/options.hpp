#pragma once

#include <memory>
#include <string>
#include <vector>

#include "adapter/adapter.hpp"
#include "suite/suite.hpp"

// The options that several commands share, as they were typed. Methods throw `UsageError`.

namespace pidflo::conformance {

struct SuiteOptions {
  std::vector<std::string> vectors;
  std::vector<std::string> profiles;
  std::vector<std::string> filters;
  std::string shard = "1/1";
  std::vector<std::string> tiers;
  std::optional<int> edition;

  Suite suite() const { return Suite::load(vectors, edition.value_or(latest_edition)); }
  Selection selection() const;
};

struct AdapterOptions {
  static constexpr double default_timeout = 10;

  std::vector<std::string> arguments;
  std::string command;
  std::vector<std::string> conversions;
  std::vector<std::string> lacks;
  std::string name;
  double timeout = default_timeout;

  void validate() const;
  std::unique_ptr<Adapter> start() const;

  /// The end of a command line that starts the same adapter.
  std::vector<std::string> words() const;
};

}  // namespace pidflo::conformance
