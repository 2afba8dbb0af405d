#include "io/json_file.hpp"
#include "suite/vector_file.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

json::Member payload_member(const Payload& payload) {
  if (is_binary(payload.format)) return {"hex", to_hex(payload.bytes)};
  if (find_invalid_utf8(payload.bytes)) return {"base64", to_base64(payload.bytes)};
  return {"text", payload.bytes};
}

json::Value encodings_json(const std::vector<Payload>& encodings) {
  json::Value by_format = json::Object{};
  for (const Payload& payload : encodings) {
    const std::string_view key = name(payload.format);
    if (by_format.find(key) == nullptr) by_format.set(key, json::Array{});
    by_format.find(key)->as<json::Array>()->emplace_back(json::Object{payload_member(payload)});
  }
  return by_format;
}

json::Value change_json(const Change& change) {
  json::Value entry = json::Object{{"id", change.id}, {"phrase", change.phrase}};
  if (!change.clause.empty()) entry.set("clause", change.clause);
  if (change.rule != nullptr) entry.set("rule", change.rule->id);
  if (!change.field.empty()) entry.set("field", change.field);
  if (change.is_spelling) entry.set("spelling", true);
  return entry;
}

json::Value vector_json(const Vector& vector) {
  json::Value entry = json::Object{
      {"id", vector.id},
      {"title", vector.title},
      {"spec", vector.spec},
      {"section", vector.section},
      {"level", name(vector.level)},
      {"topic", name(vector.topic)},
      {"expect", name(vector.expect)},
      {"input", json::Object{{"format", name(vector.input.format)}, payload_member(vector.input)}},
  };
  if (vector.tier != usual_tier(vector.expect)) entry.set("tier", name(vector.tier));
  if (!vector.meaning.is_null()) entry.set("meaning", vector.meaning);
  if (!vector.readings.empty()) entry.set("readings", vector.readings);
  if (!vector.places.empty()) entry.set("places", vector.places);
  if (vector.scope != Scope::everything) entry.set("scope", name(vector.scope));
  if (!vector.locale.empty()) entry.set("locale", vector.locale);
  if (!vector.encodings.empty()) entry.set("encodings", encodings_json(vector.encodings));
  if (vector.writers) entry.set("writers", true);
  if (!vector.to.empty()) {
    json::Array targets;
    for (const Medium target : vector.to) targets.emplace_back(name(target));
    entry.set("to", std::move(targets));
  }
  if (const auto [ulps, absolute] = vector.tolerance; ulps > 0 || absolute > 0) {
    entry.set("tolerance", json::Object{{"ulps", ulps}, {"absolute", Number(absolute)}});
  }
  if (!vector.breaks.empty()) entry.set("breaks", json_list(vector.breaks));
  if (!vector.meets.empty()) entry.set("meets", json_list(vector.meets));
  if (!vector.parents.empty()) entry.set("parent", json_list(vector.parents));
  if (vector.change) entry.set("change", change_json(*vector.change));
  return entry;
}

}  // namespace

std::string write_vectors(std::span<const Vector> vectors) {
  json::Array entries;
  for (const Vector& vector : vectors) entries.push_back(vector_json(vector));
  json::Value file = json::Object{{"version", 2}};
  file.set("vectors", std::move(entries));
  return json::serialize(file, json::Layout::indented) + '\n';
}

}  // namespace pidflo::conformance
