#include "polk/field.hpp"

#include <array>

#include "bytes/byte_reader.hpp"
#include "model/civic_table.hpp"
#include "polk/rules.hpp"
#include "text/strings.hpp"

namespace pidflo::polk {
namespace {

/// What a value stands for, where its text does not say.
std::string_view gloss(const Field& field) {
  switch (field.type) {
    case Loctype::unit:
    case Loctype::center_unit:
      if (field.value == unit_metres) return " (metres)";
      return field.value == unit_floors ? " (floors)" : "";
    case Loctype::datum:
      if (field.value == "1") return " (WGS 84)";
      if (field.value == "2") return " (NAD83 with NAVD88)";
      return field.value == "3" ? " (NAD83 with MLLW)" : "";
    case Loctype::radius:
      return " m";
    case Loctype::valid_for:
      return " s";
    default:
      return "";
  }
}

void explain(const Field& field, std::size_t header_size, Trace& trace) {
  const std::size_t size = field.value.size();
  const std::string_view type_name = name(field.type);
  trace.push_back(
      {field.origin.position, header_size, 0,
       fmt::format("{} {}", code(field.type), type_name.empty() ? "unassigned" : type_name),
       fmt::format("{} byte{}", size, size == 1 ? "" : "s")});
  if (size == 0) return;
  trace.push_back({field.origin.position + header_size, size, 1, "value",
                   quote(field.value).append(gloss(field))});
}

std::optional<Field> take_field(ByteReader& reader, bool wide, Findings& findings) {
  const Origin origin = reader.origin();
  const auto number = wide ? reader.take_u16() : std::optional<std::uint16_t>(reader.take_u8());
  const auto length = number ? reader.take_u8() : std::nullopt;
  if (!length) {
    return findings.refuse(polk_rules["polk-length"], origin,
                           "the payload ends within the type and length of a TLV");
  }
  const Loctype type{*number};
  const auto value = reader.take(*length);
  if (!value) {
    return findings.refuse(polk_rules["polk-length"], {origin, name(type)},
                           "Loctype {} has the length {}, but the payload ends after {}", *number,
                           *length, reader.size());
  }
  return Field{type, origin, value->rest()};
}

}  // namespace

std::string_view name(Loctype type) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"latitude", "longitude", "altitude", "altitude unit", "radius", "number of points",
       "centerpoint latitude", "centerpoint longitude", "centerpoint altitude",
       "centerpoint altitude unit", "datum", "valid-for"});
  if (type >= Loctype::latitude && type <= Loctype::valid_for) {
    return names[code(type) - code(Loctype::latitude)];
  }
  if (type == Loctype::civic_extension) return "civic extension";
  const auto civic_type = civic_type_by_code(code(type));
  return civic_type ? civic_name(*civic_type) : std::string_view{};
}

std::optional<std::vector<Field>> split(std::string_view input, Findings& findings, Trace* trace) {
  // Figure 3 draws a type of two bytes and the prose under it says one. There is no type 0 and none
  // is assigned above 255, so the first byte tells which the sender followed.
  const bool wide = input.starts_with('\0');
  std::vector<Field> fields;
  for (ByteReader reader(input); !reader.empty();) {
    const std::size_t start = reader.offset();
    const auto field = take_field(reader, wide, findings);
    if (!field) {
      if (trace) trace->push_back({start, input.size() - start, 0, "incomplete TLV", ""});
      return std::nullopt;
    }
    if (trace) explain(*field, wide ? 3 : 2, *trace);
    fields.push_back(*field);
  }
  return fields;
}

}  // namespace pidflo::polk
