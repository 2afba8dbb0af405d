#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/json_file.hpp"
#include "json/mapping.hpp"
#include "reader.hpp"
#include "suite/request.hpp"
#include "suite/right_place.hpp"
#include "suite/vector_file.hpp"
#include "text/base64.hpp"
#include "text/hex_digits.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr auto file_keys =
    std::to_array<std::string_view>({"$schema", "version", "defaults", "vectors"});
constexpr auto vector_keys = std::to_array<std::string_view>(
    {"id",     "title",   "spec",      "section", "level",    "tier",      "topic",  "expect",
     "input",  "meaning", "encodings", "writers", "to",       "tolerance", "breaks", "meets",
     "parent", "change",  "scope",     "locale",  "readings", "places"});
constexpr auto change_keys =
    std::to_array<std::string_view>({"id", "phrase", "clause", "rule", "field", "spelling"});
constexpr auto input_keys =
    std::to_array<std::string_view>({"format", "text", "hex", "base64", "json"});
constexpr auto payload_keys = std::span(input_keys).subspan<1>();
constexpr auto tolerance_keys = std::to_array<std::string_view>({"ulps", "absolute"});

/// An id also serves as a path in an export, so no part of it is empty or starts with a dot.
bool is_vector_id(std::string_view id) {
  char previous = '/';
  for (const char c : id) {
    const bool allowed = is_lower(c) || is_digit(c) || c == '-' || c == '.' || c == '/';
    if (!allowed || (previous == '/' && (c == '/' || c == '.'))) return false;
    previous = c;
  }
  return previous != '/';
}

std::optional<std::string> from_plain_hex(std::string digits) {
  std::erase_if(digits, is_blank);
  if (digits.size() % 2 != 0) return std::nullopt;
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2) {
    const std::optional<char> byte = hex_byte(std::string_view(digits).substr(at, 2));
    if (!byte) return std::nullopt;
    bytes += *byte;
  }
  return bytes;
}

bool has_country(const Document& document) {
  const auto states_one = [](const Place& place) {
    return std::ranges::any_of(place.civic, [](const auto& each) { return !each.country.empty(); });
  };
  const Location* location = document.preferred_location();
  return location != nullptr &&
         (states_one(location->baseline) ||
          std::ranges::any_of(location->relative, states_one, &RelativeLocation::reference));
}

class VectorReader {
 public:
  VectorReader(const JsonFile& file, const json::Value& entry, Reader& reader)
      : file_(file), entry_(entry), reader_(reader) {}

  Vector read() const {
    file_.allow_keys(entry_, vector_keys);
    Vector vector{
        .id = text("id"),
        .title = text("title"),
        .spec = text("spec"),
        .section = text("section"),
        .level = file_.choice<CaseLevel>(required("level"), "level", level_names),
        .topic = file_.choice<Topic>(required("topic"), "topic", topic_names),
        .expect = file_.choice<Expect>(required("expect"), "expect", expect_names),
        .scope = find("scope") != nullptr
                     ? file_.choice<Scope>(required("scope"), "scope", scope_names)
                     : Scope::everything,
        .locale = find("locale") != nullptr ? text("locale") : "",
        .input = input(),
        .readings = checked_list("readings", json::from_json),
        .places = checked_list("places", RightPlace::read),
        .encodings = encodings(),
        .writers = find("writers") != nullptr && file_.as<bool>(required("writers"), "writers"),
        .to = targets(),
        .tolerance = tolerance(),
        .breaks = rules("breaks"),
        .meets = rules("meets"),
        .parents = parents(),
        .change = change(),
        .place = file_.place_of(entry_),
    };
    if (!is_vector_id(vector.id)) {
      file_.fail(required("id"),
                 fmt::format("the id {} must be names of lower-case letters, digits, - and ., "
                             "joined by / and not starting with a dot",
                             quote(vector.id)));
    }
    vector.tier = find("tier") != nullptr ? file_.choice<Tier>(required("tier"), "tier", tier_names)
                                          : usual_tier(vector.expect);
    if (vector.scope == Scope::answer) return vector;
    if (std::ranges::count(vector.to, place_medium) > 0 && vector.expect != Expect::reject &&
        vector.places.empty()) {
      file_.fail(required("to"), "a vector for the target place lists its \"places\"");
    }
    const Document location = document(vector);
    vector.features = features_of(location);
    vector.has_country = vector.scope == Scope::everything && has_country(location);
    if (vector.expect != Expect::reject) vector.meaning = required("meaning");
    return vector;
  }

 private:
  const json::Value* find(std::string_view key) const {
    if (const json::Value* own = entry_.find(key)) return own;
    const json::Value* defaults = file_.root().find("defaults");
    return defaults != nullptr ? defaults->find(key) : nullptr;
  }

  const json::Value& required(std::string_view key) const {
    const json::Value* value = find(key);
    return value != nullptr ? *value : file_.member(entry_, key);
  }

  std::string text(std::string_view key) const { return file_.as<std::string>(required(key), key); }

  std::span<const json::Value> list(std::string_view key) const {
    if (find(key) == nullptr) return {};
    return file_.as<json::Array>(required(key), key);
  }

  template <class Read>
  json::Array checked_list(std::string_view key, const Read& read_item) const {
    for (const json::Value& item : list(key)) {
      Findings findings;
      read_item(item, findings);
      file_.require_no_error(findings, item);
    }
    return {list(key).begin(), list(key).end()};
  }

  Medium format(const json::Value& at, std::string_view format_name) const {
    const auto found = format_by_name(format_name);
    if (!found || name(*found) != format_name) {
      file_.fail(at, fmt::format("{} is not the full name of a format", quote(format_name)));
    }
    return *found;
  }

  std::string text_payload(const json::Value& value) const {
    if (value.as<json::Array>() == nullptr) return file_.as<std::string>(value, "text");
    std::string lines;
    for (const json::Value& line : *value.as<json::Array>()) {
      lines += file_.as<std::string>(line, "text") + '\n';
    }
    return lines;
  }

  std::string payload(const json::Value& object) const {
    const auto present = [&](std::string_view key) { return object.find(key) != nullptr; };
    if (std::ranges::count_if(payload_keys, present) != 1) {
      file_.fail(object, "a payload has exactly one of text, hex, base64 and json");
    }
    const std::string_view kind = *std::ranges::find_if(payload_keys, present);
    const json::Value& value = *object.find(kind);
    if (kind == "json") return json::serialize(value, json::Layout::indented);
    if (kind == "text") return text_payload(value);
    const auto& digits = file_.as<std::string>(value, kind);
    const auto bytes = kind == "hex" ? from_plain_hex(digits) : from_base64(digits);
    if (!bytes) file_.fail(value, fmt::format("{} is not {}", quote(digits), kind));
    return *bytes;
  }

  Payload input() const {
    const json::Value& object = required("input");
    file_.allow_keys(object, input_keys);
    const auto& medium = file_.get<std::string>(object, "format");
    return {medium == name(sip_medium) ? sip_medium : format(object, medium), payload(object)};
  }

  /// The meaning; or, of a vector that has none, as much as can be read.
  Document document(const Vector& vector) const {
    Findings findings;
    if (vector.expect == Expect::reject) {
      if (const json::Value* own = entry_.find("meaning")) {
        file_.fail(*own, "a vector that expects \"reject\" has no meaning; use \"either\"");
      }
      const auto& [medium, bytes] = vector.input;
      if (!medium.is_sip) return reader_.read(medium, bytes, findings);
      const std::vector<std::string> documents = Conveyance::of(bytes, {}).documents;
      return documents.empty() ? Document() : reader_.read(medium, documents.front(), findings);
    }
    Document meaning = json::from_json(required("meaning"), findings);
    file_.require_no_error(findings, required("meaning"));
    return meaning;
  }

  std::vector<Payload> encodings() const {
    std::vector<Payload> payloads;
    if (find("encodings") == nullptr) return payloads;
    for (const auto& [key, items] : file_.as<json::Object>(required("encodings"), "encodings")) {
      const Medium target = format(items, key);
      if (!is_binary(target) || file_.as<json::Array>(items, key).empty()) {
        file_.fail(items, "\"encodings\" lists one or more payloads for each binary format");
      }
      for (const json::Value& item : *items.as<json::Array>()) {
        file_.allow_keys(item, payload_keys);
        payloads.push_back({target, payload(item)});
      }
    }
    return payloads;
  }

  std::vector<Medium> targets() const {
    std::vector<Medium> formats;
    for (const json::Value& item : list("to")) {
      const auto& target = file_.as<std::string>(item, "to");
      const auto medium = medium_by_name(target);
      formats.push_back(medium && name(*medium) == target ? *medium : format(item, target));
    }
    if (find("to") != nullptr && formats.empty()) file_.fail(required("to"), "\"to\" is empty");
    return formats;
  }

  meaning::Tolerance tolerance() const {
    const json::Value* object = find("tolerance");
    if (object == nullptr) return {};
    file_.allow_keys(*object, tolerance_keys);
    const auto bound = [&](std::string_view key) {
      return object->find(key) != nullptr ? file_.get<Number>(*object, key).binary64() : 0;
    };
    const double ulps = bound("ulps");
    if (ulps < 0 || ulps > 1e6 || ulps != std::floor(ulps) || bound("absolute") < 0) {
      file_.fail(*object, "a tolerance is not negative, and ulps a whole number up to a million");
    }
    return {static_cast<std::uint32_t>(ulps), bound("absolute")};
  }

  const Rule* rule(const json::Value& id, std::string_view key) const {
    const Rule* found = rule_by_id(file_.as<std::string>(id, key));
    if (found == nullptr) {
      file_.fail(id, fmt::format("there is no rule {}; \"pidflo rules\" lists them",
                                 quote(*id.as<std::string>())));
    }
    return found;
  }

  std::vector<std::string> rules(std::string_view key) const {
    std::vector<std::string> ids;
    for (const json::Value& item : list(key)) ids.emplace_back(rule(item, key)->id);
    return ids;
  }

  std::vector<std::string> parents() const {
    const json::Value* named = find("parent");
    if (named != nullptr && named->as<std::string>() != nullptr) return {text("parent")};
    std::vector<std::string> ids;
    for (const json::Value& item : list("parent")) {
      ids.push_back(file_.as<std::string>(item, "parent"));
    }
    return ids;
  }

  std::optional<Change> change() const {
    const json::Value* object = find("change");
    if (object == nullptr) return std::nullopt;
    file_.allow_keys(*object, change_keys);
    const auto optional_text = [&](std::string_view key) {
      return object->find(key) != nullptr ? file_.get<std::string>(*object, key) : "";
    };
    const json::Value* broken = object->find("rule");
    Change change{file_.get<std::string>(*object, "id"),
                  file_.get<std::string>(*object, "phrase"),
                  optional_text("clause"),
                  broken != nullptr ? rule(*broken, "rule") : nullptr,
                  optional_text("field"),
                  object->find("spelling") != nullptr && file_.get<bool>(*object, "spelling")};
    if (!is_vector_id(change.id)) {
      file_.fail(*object, "a change's id is made of lower-case letters, digits, - and .");
    }
    return change;
  }

  const JsonFile& file_;
  const json::Value& entry_;
  Reader& reader_;
};

}  // namespace

std::vector<Vector> read_vectors(std::string_view file_name, std::string_view text) {
  const JsonFile file(file_name, text, 2);
  file.allow_keys(file.root(), file_keys);
  if (const json::Value* defaults = file.root().find("defaults")) {
    file.allow_keys(*defaults, vector_keys);
  }
  std::vector<Vector> vectors;
  Reader reader;
  for (const json::Value& entry : file.get<json::Array>(file.root(), "vectors")) {
    vectors.push_back(VectorReader(file, entry, reader).read());
  }
  return vectors;
}

}  // namespace pidflo::conformance
