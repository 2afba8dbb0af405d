#pragma once

#include <span>
#include <string_view>

namespace pidflo::mutants {

/// An adapter that answers its first request as the reference does, and then does this.
struct Misbehaviour {
  std::string_view name;
  void (*act)();
};

std::span<const Misbehaviour> all_misbehaviours();

/// Serves standard input and output.
void serve_and_misbehave(const Misbehaviour& misbehaviour);

}  // namespace pidflo::mutants
