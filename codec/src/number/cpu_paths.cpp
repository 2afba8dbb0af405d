#include "number/cpu_paths.hpp"

#include "number/number_text.hpp"

namespace pidflo::numeric {
namespace {

constexpr CpuPath portable_path{"portable", parse_list_portable};

CpuPath fastest_path() {
#ifdef PIDFLO_AVX2
  // These test bits that the run-time library set at start-up. LZCNT is older than BMI2.
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2")) {
    return {"avx2", parse_list_avx2};
  }
#endif
  return portable_path;
}

}  // namespace

std::vector<CpuPath> cpu_paths() {
  if (fastest_path().name == portable_path.name) return {portable_path};
  return {portable_path, fastest_path()};
}

}  // namespace pidflo::numeric

namespace pidflo {

std::optional<std::string_view> parse_number_list(std::string_view text,
                                                  std::vector<Number>& numbers) {
  return numeric::fastest_path().parse_list(text, numbers);
}

}  // namespace pidflo
