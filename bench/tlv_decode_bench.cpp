// `pidflo` builds and validates a Document. `walk` only visits each TLV, those in a reference too.

#include "documents.hpp"
#include "groups.hpp"
#include "heap.hpp"
#include "tlv/cursor.hpp"

namespace pidflo::bench {
namespace {

/// Returns how many bytes the TLVs account for.
std::size_t walk(ByteReader bytes) {
  constexpr std::uint8_t reference_type = 111;  // RFC 7035 §4.4.
  std::size_t size = 0;
  tlv::Cursor cursor(bytes);
  while (const auto item = cursor.next()) {
    size += tlv::header_size;
    size += item->type == reference_type ? walk(item->value) : item->value.size();
  }
  return size;
}

template <typename Decode>
void measure_decoding(benchmark::State& state, const ExampleSet& set, Decode decode) {
  const auto decode_all = [&] {
    for (const Example& example : set.examples) decode(example.tlvs.front());
  };
  measure(state, set.examples.size(), decode_all);
  state.counters["allocations"] = static_cast<double>(heap_use(decode_all).allocations) /
                                  static_cast<double>(set.examples.size());
}

void decode_to_model(benchmark::State& state, const ExampleSet& set) {
  Codec codec;
  measure_decoding(state, set, [&](std::string_view bytes) {
    benchmark::DoNotOptimize(read_document(codec, Format::tlv_rfc7035, bytes));
  });
}

void walk_only(benchmark::State& state, const ExampleSet& set) {
  measure_decoding(state, set, [](std::string_view bytes) {
    require(walk(ByteReader(bytes)) == bytes.size(), "the walk missed a TLV");
  });
}

}  // namespace

void add_tlv_decode_group() {
  add_for_each("tlv_decode", "pidflo", example_sets(), decode_to_model);
  add_for_each("tlv_decode", "walk", example_sets(), walk_only);
}

}  // namespace pidflo::bench
