#include "heap.hpp"

#include <libxml/xmlmemory.h>
#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

namespace pidflo::bench {
namespace {

// Global, as `operator new` is. Nothing is counted while a benchmark is being timed.
HeapUse* counted = nullptr;
std::ptrdiff_t held_bytes = 0;

void* taken(void* block) {
  if (counted == nullptr) return block;
  ++counted->allocations;
  held_bytes += static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  counted->peak_bytes = std::max(counted->peak_bytes, held_bytes);
  return block;
}

void* given_back(void* block) {
  if (counted != nullptr) held_bytes -= static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  return block;
}

void release(void* block) { std::free(given_back(block)); }

void* taken_or_throw(void* block) {
  if (block == nullptr) throw std::bad_alloc();
  return taken(block);
}

}  // namespace

HeapUse heap_use(const std::function<void()>& work) {
  HeapUse use;
  held_bytes = 0;
  counted = &use;
  xmlMemSetup(
      release, [](std::size_t size) { return taken(std::malloc(size)); },
      [](void* block, std::size_t size) { return taken(std::realloc(given_back(block), size)); },
      [](const char* text) { return static_cast<char*>(taken(strdup(text))); });
  work();
  xmlMemSetup(std::free, std::malloc, std::realloc, strdup);
  counted = nullptr;
  return use;
}

}  // namespace pidflo::bench

void* operator new(std::size_t size) { return pidflo::bench::taken_or_throw(std::malloc(size)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return pidflo::bench::taken_or_throw(memalign(static_cast<std::size_t>(alignment), size));
}
void operator delete(void* block) noexcept { pidflo::bench::release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { pidflo::bench::release(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
  pidflo::bench::release(block);
}
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  pidflo::bench::release(block);
}
