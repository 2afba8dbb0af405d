#include "polk/field_values.hpp"

#include <algorithm>
#include <charconv>

#include "model/rules/general.hpp"
#include "polk/rules.hpp"
#include "text/strings.hpp"

namespace pidflo::polk {
namespace {

/// §2 demands a sign of these three only, and says nothing of the centerpoint's.
const Rule* sign_rule(Loctype type) {
  if (type == Loctype::latitude) return &polk_rules["polk-latitude-sign"];
  if (type == Loctype::longitude) return &polk_rules["polk-longitude-sign"];
  return type == Loctype::altitude ? &polk_rules["polk-altitude-sign"] : nullptr;
}

void report_unpaired(const PointFields& point, Findings& findings) {
  const Field& field = point.altitude ? *point.altitude : *point.unit;
  const Rule& rule = is_centerpoint_part(field.type) ? polk_rules["polk-centerpoint-unit"]
                     : point.altitude                ? polk_rules["polk-altitude-has-unit"]
                                                     : polk_rules["polk-unit-has-altitude"];
  if (point.altitude) {
    findings.refuse(rule, field.where(), "the altitude {} could be metres or a floor",
                    quote(field.value));
  } else {
    findings.add(rule, field.where(), "the unit has no altitude, and is left out");
  }
}

}  // namespace

const Field* first_of(Fields fields, Loctype type) {
  const auto found = std::ranges::find(fields, type, &Field::type);
  return found == fields.end() ? nullptr : &*found;
}

const Field* only(Fields fields, Loctype type, const Rule& rule, Findings& findings) {
  const Field* first = first_of(fields, type);
  for (const Field& field : fields) {
    if (field.type != type || &field == first) continue;
    if (field.value == first->value) {
      findings.add(rule, field.where(), "Loctype {} is repeated", code(type));
    } else {
      findings.refuse(rule, field.where(), "Loctype {} is both {} and {}", code(type),
                      quote(first->value), quote(field.value));
    }
  }
  return first;
}

std::optional<std::uint32_t> parse_digits(std::string_view text) {
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::optional<Number> read_number(const Field& field, Findings& findings) {
  const auto number = Number::parse(field.value);
  if (!number) {
    return findings.refuse(general_rules["number-finite"], field.where(),
                           "the {} is {}, which is no finite number", name(field.type),
                           quote(field.value));
  }
  const bool has_sign = field.value.starts_with('+') || field.value.starts_with('-');
  if (const Rule* rule = sign_rule(field.type); rule && !has_sign) {
    findings.add(*rule, field.where(), "{} has no sign, and is taken as positive",
                 quote(field.value));
  }
  if (field.value.find_first_of("eE") != std::string_view::npos) {
    findings.add(polk_rules["polk-plain-decimal"], field.where(), "{} has an exponent",
                 quote(field.value));
  }
  return number;
}

std::optional<Position> read_position(const PointFields& point, Findings& findings) {
  const auto latitude = read_number(*point.latitude, findings);
  const auto longitude = read_number(*point.longitude, findings);
  if (!latitude || !longitude) return std::nullopt;
  return Position{*latitude, *longitude, std::nullopt};
}

std::optional<Altitude> read_altitude(const PointFields& point, Findings& findings) {
  if (!point.altitude || !point.unit) {
    if (point.altitude || point.unit) report_unpaired(point, findings);
    return std::nullopt;
  }
  const Field& unit = *point.unit;
  if (unit.value == unit_metres) return read_number(*point.altitude, findings);
  if (unit.value == "3") {
    findings.add(polk_rules["polk-unit-known"], unit.where(),
                 "unit 3 is a misprint in §4.2, and is taken as floors");
  } else if (unit.value != unit_floors) {
    return findings.refuse(polk_rules["polk-unit-known"], unit.where(), "the unit is {}",
                           quote(unit.value));
  }
  return collapse(point.altitude->value);
}

}  // namespace pidflo::polk
