#pragma once

#include <cstddef>
#include <functional>

namespace pidflo::bench {

struct HeapUse {
  std::size_t allocations = 0;
  /// The most bytes held at one time, touched or not, above what was held at the start.
  std::ptrdiff_t peak_bytes = 0;
};

/// What `work` takes from the heap, through `new` and through libxml2.
HeapUse heap_use(const std::function<void()>& work);

}  // namespace pidflo::bench
