#include <algorithm>

#include "format/text_value.hpp"
#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/rules/values.hpp"
#include "polk/figure.hpp"
#include "polk/polk.hpp"
#include "polk/rules.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::polk {
namespace {

void add_civic_value(CaType type, std::string value, Where where, CivicAddress& address,
                     Findings& findings) {
  const LocalText* earlier = address.find(type);
  if (value.empty()) {
    findings.add(value_rules["civic-empty"], where, "{} is empty, and is left out",
                 civic_name(type));
  } else if (!earlier) {
    address.set(type, {std::move(value), {}});
  } else if (earlier->value == value) {
    findings.add(value_rules["civic-once"], where, "{} is repeated", civic_name(type));
  } else {
    findings.refuse(value_rules["civic-once"], where, "{} is both {} and {}", civic_name(type),
                    quote(earlier->value), quote(value));
  }
}

void add_extension(const Field& field, CivicAddress& address, Findings& findings) {
  const std::string text = tidy_text(field.value, field.where(), findings);
  const std::size_t first = text.find(' ');
  const std::size_t second = first == std::string::npos ? first : text.find(' ', first + 1);
  const std::string uri = text.substr(0, first);
  const std::string element = text.substr(first + 1, second - first - 1);
  if (second == std::string::npos || !fits_catype_40(uri, element)) {
    findings.add(polk_rules["polk-civic-extension"], field.where(),
                 "{} is no namespace, name and value, and is left out", quote(field.value));
    return;
  }
  address.extensions.push_back({uri, element, {text.substr(second + 1), {}}});
}

bool is_civic(Loctype type) { return type < Loctype::latitude && !name(type).empty(); }

// §3. Country and language have no Loctype.
CivicAddress read_address(Fields fields, Findings& findings) {
  CivicAddress address;
  for (const Field& field : fields) {
    if (!is_civic(field.type)) continue;
    if (!has_content(address)) address.origin = field.origin;
    if (const auto type = civic_type_by_code(code(field.type))) {
      add_civic_value(*type, tidy_text(field.value, field.where(), findings), field.where(),
                      address, findings);
    } else {
      add_extension(field, address, findings);
    }
  }
  return address;
}

Datum read_datum(Fields fields, Findings& findings) {
  const Field* field = only(fields, Loctype::datum, polk_rules["polk-once"], findings);
  if (!field) return Datum::wgs84;
  const std::uint32_t number = parse_digits(field->value).value_or(0);
  if (number >= 1 && number <= 3) return static_cast<Datum>(number);
  findings.refuse(polk_rules["polk-datum-known"], field->where(), "the datum is {}",
                  quote(field->value));
  return Datum::wgs84;
}

std::optional<std::uint32_t> read_valid_for(Fields fields, Findings& findings) {
  const Field* field = only(fields, Loctype::valid_for, polk_rules["polk-once"], findings);
  const auto seconds = field ? parse_digits(field->value) : std::nullopt;
  if (field && !seconds) {
    findings.add(polk_rules["polk-valid-for-seconds"], field->where(),
                 "{} is no whole number below 2^32, and is left out", quote(field->value));
  }
  return seconds;
}

std::vector<UnknownTlv> keep_unassigned(Fields fields, Findings& findings) {
  std::vector<UnknownTlv> kept;
  for (const Field& field : fields) {
    if (!name(field.type).empty()) continue;
    findings.add(polk_rules["polk-type-assigned"], field.where(),
                 "Loctype {} is unassigned; its bytes are kept", code(field.type));
    kept.push_back({UnknownTlv::Registry::polk, static_cast<std::uint16_t>(field.type),
                    std::string(field.value)});
  }
  return kept;
}

Location read_location(Fields fields, Findings& findings) {
  Location location;
  Place& place = location.baseline;
  location.origin = place.origin = Origin::byte(0);

  const auto first_shape_part = std::ranges::find_if(fields, is_shape_part, &Field::type);
  auto figure = first_shape_part == fields.end() ? std::nullopt : read_figure(fields, findings);
  CivicAddress address = read_address(fields, findings);
  if (figure) {
    place.civic_first =
        has_content(address) && address.origin.position < first_shape_part->origin.position;
    if (figure->floor) {
      if (!has_content(address)) address.origin = first_shape_part->origin;
      add_civic_value(CaType::flr, *figure->floor, first_shape_part->origin, address, findings);
    }
    place.shapes.push_back(std::move(figure->shape));
    location.centerpoint = figure->centerpoint;
  }
  if (has_content(address)) place.civic.push_back(std::move(address));
  place.datum = read_datum(fields, findings);
  location.valid_for = read_valid_for(fields, findings);
  place.unknown_tlvs = keep_unassigned(fields, findings);
  return location;
}

}  // namespace

Document read(std::string_view input, const ReadContext& context) {
  Document document;
  if (const auto fields = split(input, context.findings, context.trace)) {
    document.locations.push_back(read_location(*fields, context.findings));
  }
  return document;
}

}  // namespace pidflo::polk
