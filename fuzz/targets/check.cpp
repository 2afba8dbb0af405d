#include "pidflo/check.hpp"

#include <algorithm>

#include "geometry/draw.hpp"
#include "geometry/geojson.hpp"
#include "json/value.hpp"
#include "targets/conversion.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "xml/tree.hpp"

namespace pidflo::fuzz {
namespace {

check::Checker with_every_policy() {
  check::Checker checker;
  for (const Rule* rule : all_rules()) {
    if (!rule->policy.empty()) require(checker.add_policy(rule->policy), "a rule's policy exists");
  }
  return checker;
}

/// Kept from input to input, since compiling the schemas takes longer than all the rest.
check::Checker& shared_checker() {
  static check::Checker checker = with_every_policy();
  return checker;
}

/// Foreign XML is copied as it came, so it is only as valid as the input showed it to be.
bool has_unchecked_xml(Codec& codec, Format from, const Result<Document>& checked) {
  if (from == Format::xml && !has_error(checked.findings)) return false;
  const std::string model = *codec.write(Format::json, *checked.value).value;
  return model.find("oreignXml\"") != std::string::npos ||
         model.find("providedBy\"") != std::string::npos;
}

void require_valid_xml(const std::string& xml) {
  const std::vector<Finding> findings = shared_checker().check(Format::xml, xml).findings;
  require(std::ranges::none_of(
              findings, [](const Finding& found) { return found.rule->id == "schema-valid"; }),
          "written XML is valid against the schemas", xml + listed(findings));
}

void require_geojson(const Document& document, const geometry::ResolveOptions& options) {
  const Result<std::string> geojson = geometry::to_geojson(document, options);
  require_sound(geojson);
  if (!geojson.value) return;
  Findings findings;
  const std::optional<json::Value> collection = json::parse(*geojson.value, findings);
  require(collection.has_value(), "GeoJSON is JSON", *geojson.value);
  for (const json::Value& feature : *collection->find("features")->as<json::Array>()) {
    const json::Value* coordinates = feature.find("geometry")->find("coordinates");
    // A number that is not finite is printed as null.
    require(
        coordinates == nullptr ||
            json::serialize(*coordinates, json::Layout::one_line).find('n') == std::string::npos,
        "every coordinate is finite", *geojson.value);
  }
}

void require_drawing(const Document& document, const geometry::DrawOptions& options) {
  const Result<std::string> svg = geometry::draw(document, options);
  require_sound(svg);
  if (!svg.value) return;
  Findings findings;
  require(xml::Parser().parse(*svg.value, findings) != nullptr, "a drawing is well-formed",
          *svg.value + listed(findings.list()));
}

/// Input that is no location serves as the image of a map instead.
void require_image_is_read(Codec& codec, std::string_view image) {
  static const Document mapped = *codec
                                      .read(Format::json, R"({"locations": [{"relative": [{
    "reference": {"civic": [{"LMK": "Door"}]}, "offset": {"type": "Point", "position": [3, 4]},
    "map": {"url": "https://example.com/a", "type": "image/png", "scale": [2]}}]}]})")
                                      .value;
  require_drawing(mapped, {.map_image = image});
}

}  // namespace

void fuzz_check(std::string_view input) {
  Codec codec;
  const Format format = codec.detect(input).value.value_or(Format::tlv_rfc7035);
  const Result<Document> checked = shared_checker().check(format, input);
  require_sound(checked);
  require(checked.value == codec.read(format, input).value, "checking reads as the codec does");
  if (!checked.value) return require_image_is_read(codec, input);

  const std::size_t choice = choice_from(input);
  geometry::ResolveOptions options;
  if (choice % 2 == 1) options.origin = Position{-34.4, 150.9};
  if (choice % 3 == 1) options.at = "2030-01-01T00:00:00Z";
  const Result<Document> resolved = geometry::resolve(*checked.value, options);
  require_sound(resolved);
  const std::optional<std::string> xml =
      require_conversion(codec, format, resolved.value.value_or(*checked.value), Format::xml);
  if (xml && !has_unchecked_xml(codec, format, checked)) require_valid_xml(*xml);
  require_geojson(*checked.value, options);
  require_drawing(*checked.value, {options});
}

}  // namespace pidflo::fuzz
