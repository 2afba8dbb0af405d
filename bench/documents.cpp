#include "documents.hpp"

#include <fmt/format.h>

#include <map>
#include <random>
#include <stdexcept>

#include "json/value.hpp"
#include "text/saved_text.hpp"

namespace pidflo::bench {
namespace {

template <typename T>
T value_of(Result<T>&& result) {
  if (result.value) return std::move(*result.value);
  throw std::runtime_error("the codec refuses: " + result.findings.back().message);
}

template <typename T>
const T& member(const json::Value& object, std::string_view key) {
  const json::Value* const value = object.find(key);
  if (value != nullptr && value->as<T>() != nullptr) return *value->as<T>();
  throw std::runtime_error(fmt::format("line {} of the examples: no usable {}", object.line, key));
}

std::map<std::string, Example> examples_by_id() {
  Findings findings;
  const json::Value file = json::parse(example_files().front().content, findings).value();
  std::map<std::string, Example> examples;
  for (const json::Value& vector : member<json::Array>(file, "vectors")) {
    const json::Value* const input = vector.find("input");
    const json::Value* const encodings = vector.find("encodings");
    if (input == nullptr || member<std::string>(*input, "format") != "xml") continue;
    if (encodings == nullptr || encodings->find("tlv-rfc7035") == nullptr) continue;

    Example& example = examples[member<std::string>(vector, "id")];
    for (const json::Value& line : member<json::Array>(*input, "text")) {
      example.xml.append(*line.as<std::string>()).append("\n");
    }
    for (const json::Value& payload : member<json::Array>(*encodings, "tlv-rfc7035")) {
      example.tlvs.push_back(decode_hex_text(member<std::string>(payload, "hex")).value());
    }
  }
  return examples;
}

std::vector<ExampleSet> load_example_sets() {
  const auto examples = examples_by_id();
  std::mt19937 random(5139);
  ExampleSet mixed{"mixed"};
  while (mixed.examples.size() < 200) {
    const auto index = static_cast<std::ptrdiff_t>(random() % examples.size());
    mixed.examples.push_back(std::next(examples.begin(), index)->second);
  }
  return {{"3", {examples.at("draft05/3")}},
          {"5.1", {examples.at("draft05/5.1")}},
          {"5.2", {examples.at("draft05/5.2-to-tlv")}},
          mixed};
}

}  // namespace

const std::vector<ExampleSet>& example_sets() {
  static const std::vector<ExampleSet> sets = load_example_sets();
  return sets;
}

Document read_document(Codec& codec, Format format, std::string_view input) {
  return value_of(codec.read(format, input));
}

std::string convert(Codec& codec, Format from, Format to, std::string_view input) {
  return value_of(codec.write(to, read_document(codec, from, input)));
}

}  // namespace pidflo::bench
