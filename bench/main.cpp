#include <fmt/format.h>

#include <cstdio>
#include <exception>

#include "groups.hpp"
#include "number/cpu_paths.hpp"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("cpu_path", std::string(pidflo::numeric::cpu_paths().back().name));
  pidflo::bench::add_parse_groups();
  pidflo::bench::add_print_group();
  pidflo::bench::add_xml_to_tlv_group();
  pidflo::bench::add_tlv_to_xml_group();
  pidflo::bench::add_tlv_decode_group();
  pidflo::bench::add_polygon_groups();
  const bool any_ran = benchmark::RunSpecifiedBenchmarks() > 0;
  benchmark::Shutdown();
  return any_ran ? 0 : 2;
} catch (const std::exception& error) {
  fmt::print(stderr, "pidflo-bench: {}\n", error.what());
  return 1;
}
