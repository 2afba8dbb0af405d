#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace pidflo::bench {

void add_parse_groups();
void add_print_group();

/// Registers GROUP/IMPLEMENTATION/DATA.
void add(std::string_view group, std::string_view implementation, std::string_view data,
         const std::function<void(benchmark::State&)>& run);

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
void require(bool holds, std::string_view what);

}  // namespace pidflo::bench
