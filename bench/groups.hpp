#pragma once

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace pidflo::bench {

void add_parse_groups();
void add_print_group();
void add_xml_to_tlv_group();
void add_tlv_to_xml_group();
void add_tlv_decode_group();
void add_polygon_groups();

/// Registers `run(state, data)` as GROUP/IMPLEMENTATION/DATA for each of `sets`, which must last.
template <typename Data, typename Run>
void add_for_each(std::string_view group, std::string_view implementation,
                  const std::vector<Data>& sets, const Run& run) {
  for (const Data& data : sets) {
    const std::string name = fmt::format("{}/{}/{}", group, implementation, data.name);
    benchmark::RegisterBenchmark(
        name.c_str(), [copy = run, &data](benchmark::State& state) { copy(state, data); });
  }
}

/// Times `work`, which handles `items` numbers or documents each time it is called.
template <typename Work>
void measure(benchmark::State& state, std::size_t items, Work work) {
  for ([[maybe_unused]] auto iteration : state) {
    work();
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
}

/// Stops the program with `what` unless `holds`: the time of a wrong result means nothing.
inline void require(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}

}  // namespace pidflo::bench
