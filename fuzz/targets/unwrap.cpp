#include "targets/require.hpp"
#include "targets/target.hpp"
#include "targets/wrappings.hpp"

namespace pidflo::fuzz {

void fuzz_unwrap(std::string_view input) {
  const Wrapped wrapped = wrap_location(input);
  for (const bool after_damage : {false, true}) {
    const Unwrapped result = unwrap_location(wrapped, after_damage);
    const std::string pasted = (after_damage ? wrapped.damage : "") + wrapped.text;
    require(result != Unwrapped::changed, "unwrapping changes no value in silence", pasted);
    require(result != Unwrapped::missed, "a wrapped location is found or reported", pasted);
  }
}

}  // namespace pidflo::fuzz
