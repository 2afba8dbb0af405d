#pragma once

#include "adapter/adapter.hpp"
#include "pidflo/codec.hpp"

// Adapters that show that the suite is neither too strict nor passed by doing nothing.

namespace pidflo::mutants {

/// Differs from the reference codec wherever the specifications leave a choice.
class LegalAdapter : public conformance::Adapter {
 public:
  conformance::Identity identity() const override;
  conformance::Answer convert(conformance::Conversion conversion, std::string_view input) override;

 private:
  Codec codec_;
};

/// Declares every conversion, and gives one kind of answer to them all.
class ConstantAdapter : public conformance::Adapter {
 public:
  ConstantAdapter(std::string_view name, conformance::Answer::Kind kind)
      : name_(name), kind_(kind) {}

  conformance::Identity identity() const override {
    return {name_, std::string(version()), conformance::all_conversions()};
  }
  conformance::Answer convert(conformance::Conversion, std::string_view) override {
    return {kind_, name_};
  }

 private:
  std::string name_;
  conformance::Answer::Kind kind_;
};

}  // namespace pidflo::mutants
