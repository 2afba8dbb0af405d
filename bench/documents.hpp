#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"
#include "text/embedded_file.hpp"

namespace pidflo::bench {

/// An example of draft -05, from the conformance vectors.
struct Example {
  std::string xml;
  /// Every right encoding as `tlv-rfc7035`.
  std::vector<std::string> tlvs;
};

struct ExampleSet {
  std::string_view name;
  std::vector<Example> examples;
};

/// §3, §5.1 and §5.2 alone, and "mixed": all examples and their variants, in random order.
const std::vector<ExampleSet>& example_sets();

std::span<const EmbeddedFile> example_files();

/// These do what `pidflo convert` does, and stop the program at a refusal.
Document read_document(Codec& codec, Format format, std::string_view input);
std::string convert(Codec& codec, Format from, Format to, std::string_view input);

}  // namespace pidflo::bench
