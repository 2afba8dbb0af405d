#include <algorithm>
#include <set>

#include "format/uncarried.hpp"
#include "model/location.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/markup.hpp"
#include "xml/read_geopriv.hpp"
#include "xml/write_place.hpp"
#include "xml/xml.hpp"

namespace pidflo::xml {
namespace {

// The schemas require these, and a binary format has neither. Both values name nobody.
constexpr std::string_view anonymous_entity = "pres:anonymous@anonymous.invalid";
constexpr std::string_view nil_device_id = "urn:uuid:00000000-0000-0000-0000-000000000000";

/// One `tuple`, `device` or `person` element.
struct HolderGroup {
  const Holder* holder;
  std::span<const Location> locations;

  bool is_tuple() const {
    return holder->kind != Holder::Kind::device && holder->kind != Holder::Kind::person;
  }
};

std::vector<HolderGroup> group_by_holder(const Document& document) {
  std::vector<HolderGroup> groups;
  for (const Location& location : document.locations) {
    if (!groups.empty() && !location.holder.id.empty() &&
        *groups.back().holder == location.holder &&
        groups.back().locations.size() < max_locations_in_holder) {
      auto& locations = groups.back().locations;
      locations = {locations.data(), locations.size() + 1};
    } else {
      groups.push_back({&location.holder, {&location, 1}});
    }
  }
  for (const Holder& holder : document.other_holders) groups.push_back({&holder, {}});
  return groups;
}

// RFC 3863 §4.4, qvalue.
bool is_priority(std::string_view text) {
  if (text.empty() || text.size() > 5 || (text[0] != '0' && text[0] != '1')) return false;
  const std::string_view digits = text[0] == '0' ? "0123456789" : "0";
  return text.size() == 1 ||
         (text[1] == '.' && text.find_first_not_of(digits, 2) == std::string_view::npos);
}

class DocumentWriter {
 public:
  explicit DocumentWriter(const WriteContext& context)
      : context_(context), out_(context.findings) {}

  std::string write(const Document& document) && {
    const std::vector<HolderGroup> groups = group_by_holder(document);
    for (const HolderGroup& group : groups) {
      if (!group.holder->id.empty()) given_ids_.insert(group.holder->id);
    }
    // RFC 3863 §4.4: tuples, then notes, then the rest. Rule 8 does not look at that order.
    for (const HolderGroup& group : groups) {
      if (group.is_tuple()) write_tuple(group);
    }
    write_notes(Ns::pidf, document.notes);
    for (const HolderGroup& group : groups) {
      if (!group.is_tuple()) write_device_or_person(group);
    }
    out_.kept_xml(document.foreign_xml);
    const std::string entity = uri_or_nothing(document.entity, {{}, "entity"});
    return std::move(out_).finish(entity.empty() ? anonymous_entity : entity);
  }

 private:
  /// The value if the schema allows it; otherwise nothing, and a loss.
  std::string_view allowed_or_nothing(std::string_view value, bool allowed, Where where) {
    if (allowed || value.empty()) return value;
    out_.findings().leave_out(Part::envelope_value, where,
                              "the {} {}, which the schema does not allow here", where.element,
                              quote(value));
    return {};
  }

  /// Collapsed, as any reader of xs:anyURI will take it.
  std::string uri_or_nothing(std::string_view given, Where where) {
    std::string uri = collapse(given);
    if (uri.empty() || is_uri_reference(uri)) return uri;
    return std::string(allowed_or_nothing(uri, false, where));
  }

  std::string id_for(const Holder& holder) {
    const bool usable = is_xml_name(holder.id) && written_ids_.insert(holder.id).second;
    std::string id(allowed_or_nothing(holder.id, usable, {holder.origin, "id"}));
    while (id.empty()) {
      id = "location-" + std::to_string(++invented_ids_);
      if (given_ids_.contains(id)) id.clear();
    }
    return id;
  }

  void write_tuple(const HolderGroup& group) {
    const Holder& holder = *group.holder;
    const Origin at = holder.origin;
    out_.element({Ns::pidf, "tuple"}, {{"id", id_for(holder)}}, [&] {
      out_.element({Ns::pidf, "status"}, {}, [&] {
        const std::string_view basic = holder.basic_status;
        out_.text({Ns::pidf, "basic"},
                  allowed_or_nothing(basic, basic == "open" || basic == "closed", {at, "status"}));
        for (const Location& location : group.locations) write_geopriv(location);
        out_.kept_xml(holder.status_foreign_xml);
      });
      out_.text({Ns::data_model, "deviceID"}, uri_or_nothing(holder.device_id, {at, "deviceID"}));
      out_.kept_xml(holder.foreign_xml);
      const std::string contact = uri_or_nothing(holder.contact, {at, "contact"});
      const std::string_view priority = holder.contact_priority;
      out_.text(
          {Ns::pidf, "contact"}, contact,
          {{"priority", allowed_or_nothing(priority, !contact.empty() && is_priority(priority),
                                           {at, "priority"})}});
      write_notes(Ns::pidf, holder.notes);
      out_.text({Ns::pidf, "timestamp"}, holder.timestamp);
    });
  }

  void write_device_or_person(const HolderGroup& group) {
    const Holder& holder = *group.holder;
    const Origin at = holder.origin;
    allowed_or_nothing(holder.basic_status, false, {at, "status"});
    allowed_or_nothing(holder.contact, false, {at, "contact"});
    allowed_or_nothing(holder.contact_priority, false, {at, "priority"});
    out_.element({Ns::data_model, name(holder.kind)}, {{"id", id_for(holder)}}, [&] {
      for (const Location& location : group.locations) write_geopriv(location);
      out_.kept_xml(holder.status_foreign_xml);
      out_.kept_xml(holder.foreign_xml);
      if (holder.kind == Holder::Kind::device) {
        const std::string id = uri_or_nothing(holder.device_id, {at, "deviceID"});
        out_.text({Ns::data_model, "deviceID"}, id.empty() ? nil_device_id : id);
      } else {
        allowed_or_nothing(holder.device_id, false, {at, "deviceID"});
      }
      write_notes(Ns::data_model, holder.notes);
      out_.text({Ns::data_model, "timestamp"}, holder.timestamp);
    });
  }

  void write_geopriv(const Location& location) {
    if (!location.elin.empty() && !names_a_place(location.baseline) && location.relative.empty()) {
      out_.findings().cannot_carry(Part::elin, location.origin,
                                   "an ELIN alone is no location in PIDF-LO; {} can carry it",
                                   context_.advice.all_with(&Carried::elin, {"json"}));
    }
    report_uncarried_fields(location, context_.format.carries, context_.format.name,
                            out_.findings());
    out_.element({Ns::geopriv, "geopriv"}, {}, [&] {
      out_.element({Ns::geopriv, "location-info"}, {},
                   [&] { write_location_info(out_, location); });
      write_usage_rules(location.usage_rules, location.origin);
      write_prose({Ns::geopriv, "method"}, location.method);
      out_.element_unless_empty({Ns::geopriv, "provided-by"}, {}, [&] {
        out_.kept_xml(location.provided_by, Markup::Admit::all_but_geopriv);
      });
      out_.kept_xml(location.foreign_xml);
    });
  }

  void write_usage_rules(const UsageRules& rules, Origin at) {
    out_.element({Ns::geopriv, "usage-rules"}, {}, [&] {
      if (rules.retransmission_allowed) {
        out_.text({Ns::basic_policy, "retransmission-allowed"},
                  *rules.retransmission_allowed ? "true" : "false");
      }
      out_.text({Ns::basic_policy, "retention-expiry"}, rules.retention_expiry);
      out_.text({Ns::basic_policy, "external-ruleset"},
                uri_or_nothing(rules.external_ruleset, {at, "external-ruleset"}));
      write_prose({Ns::basic_policy, "note-well"}, rules.note_well);
      out_.kept_xml(rules.foreign_xml);
    });
  }

  void write_notes(Ns ns, const std::vector<LocalText>& notes) {
    for (const LocalText& note : notes) write_prose({ns, "note"}, note);
  }

  void write_prose(Name name, const LocalText& text) {
    out_.text(name, trim(text.value), {{"xml:lang", text.lang}});
  }

  const WriteContext& context_;
  Markup out_;
  std::set<std::string_view> given_ids_;
  std::set<std::string_view> written_ids_;
  int invented_ids_ = 0;
};

}  // namespace

std::string write(const Document& document, const WriteContext& context) {
  return DocumentWriter(context).write(document);
}

}  // namespace pidflo::xml
