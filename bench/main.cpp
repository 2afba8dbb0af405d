#include <fmt/format.h>

#include <cstdio>
#include <exception>
#include <stdexcept>

#include "groups.hpp"
#include "number/cpu_paths.hpp"

namespace pidflo::bench {

void add(std::string_view group, std::string_view implementation, std::string_view data,
         const std::function<void(benchmark::State&)>& run) {
  benchmark::RegisterBenchmark(fmt::format("{}/{}/{}", group, implementation, data).c_str(), run);
}

void require(bool holds, std::string_view what) {
  if (!holds) throw std::runtime_error(std::string(what));
}

}  // namespace pidflo::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("cpu_path", std::string(pidflo::numeric::cpu_paths().back().name));
  pidflo::bench::add_parse_groups();
  pidflo::bench::add_print_group();
  const bool any_ran = benchmark::RunSpecifiedBenchmarks() > 0;
  benchmark::Shutdown();
  return any_ran ? 0 : 2;
} catch (const std::exception& error) {
  fmt::print(stderr, "pidflo-bench: {}\n", error.what());
  return 1;
}
