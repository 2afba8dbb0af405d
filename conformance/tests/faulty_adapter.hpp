#pragma once

#include <functional>
#include <optional>

#include "adapter/reference_adapter.hpp"
#include "fixtures.hpp"

namespace pidflo::conformance {

/// Returns an answer of its own, or nothing to let the reference answer. It may keep state.
using Fault = std::function<std::optional<Answer>(std::string_view input, const Answer& right)>;

class FaultyAdapter : public ReferenceAdapter {
 public:
  FaultyAdapter(Conversion conversion, Fault fault)
      : conversion_(conversion), fault_(std::move(fault)) {}

  Identity identity() const override { return {"acme", "1", {conversion_}}; }
  Answer convert(Conversion conversion, std::string_view input) override {
    const Answer right = ReferenceAdapter::convert(conversion, input);
    return fault_(input, right).value_or(right);
  }

 private:
  Conversion conversion_;
  Fault fault_;
};

inline constexpr Conversion xml_reader{Format::xml, Format::json};

inline Assessment assess_fault(Conversion conversion, const Fault& fault,
                               const Selection& selection = {}) {
  return assess_adapter<FaultyAdapter>(built_in_suite(), selection, conversion, fault);
}

}  // namespace pidflo::conformance
