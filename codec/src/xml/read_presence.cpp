#include "xml/read_presence.hpp"

#include <algorithm>

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/read_geopriv.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

void read_notes(Match elements, std::vector<LocalText>& notes, Findings& findings) {
  for (const Element& element : elements) {
    LocalText note = read_prose(element, findings);
    if (!note.value.empty()) notes.push_back(std::move(note));
  }
}

void report_bad_id(const Element& holder, std::string_view id, Findings& findings) {
  findings.add(xml_rules["holder-id"], holder.where(), "{}",
               id.empty() ? "there is no id" : quote(id) + " is not an XML name");
  if (holder.name != "tuple") findings.cite(schema_clause(Ns::data_model));
  if (id.empty()) return;
  findings.advise(is_xml_name(fmt::format("t{}", id))
                      ? "put a letter in front of it"
                      : "use only letters, digits, '-', '.' and '_' in an id");
}

class HolderReader {
 public:
  HolderReader(Document& document, Findings& findings)
      : document_(document), findings_(findings), first_(document.locations.size()) {}

  void read(const Element& element) {
    holder_.origin = element.origin();
    holder_.id = trim(element.attribute("id").value_or(""));
    if (!is_xml_name(holder_.id)) report_bad_id(element, holder_.id, findings_);
    if (element.name == "tuple") {
      read_tuple(element);
    } else {
      read_device_or_person(element);
    }
    hand_over(element);
  }

 private:
  void read_tuple(const Element& element) {
    static constexpr std::array slots{
        Slot{Ns::pidf, "status", 0, Repeat::must_agree},
        Slot{Ns::geopriv, "geopriv", misplaced_rank, Repeat::allowed},
        Slot{Ns::data_model, "deviceID", 1, Repeat::keep_first},
        foreign_slot(1),
        Slot{Ns::pidf, "contact", 2, Repeat::keep_first},
        Slot{Ns::pidf, "note", 3, Repeat::allowed},
        Slot{Ns::pidf, "timestamp", 4, Repeat::keep_first},
    };
    const auto [status, geopriv, device_id, foreign, contact, notes, timestamp] =
        match(element, slots, findings_);
    holder_.kind = Holder::Kind::tuple;
    if (status) read_status(*status);
    if (geopriv) {
      findings_.add(xml_rules["geopriv-placement"], geopriv->where(), "geopriv is outside status");
      findings_.advise("move geopriv into the status of this tuple");
    }
    read_locations(geopriv);
    holder_.contact = read_token(contact, findings_);
    if (!holder_.contact.empty()) {
      holder_.contact_priority = contact->attribute("priority").value_or("");
    }
    read_common(device_id, notes, timestamp, foreign);
  }

  void read_device_or_person(const Element& element) {
    static constexpr std::array slots{
        Slot{Ns::geopriv, "geopriv", 0, Repeat::allowed},
        Slot{Ns::pidf, "status", 0, Repeat::must_agree},
        foreign_slot(0),
        Slot{Ns::data_model, "deviceID", 1, Repeat::keep_first},
        Slot{Ns::data_model, "note", 2, Repeat::allowed},
        Slot{Ns::data_model, "timestamp", 3, Repeat::keep_first},
    };
    const auto [geopriv, status, foreign, device_id, notes, timestamp] =
        match(element, slots, findings_);
    holder_.kind = element.name == "device" ? Holder::Kind::device : Holder::Kind::person;
    read_locations(geopriv);
    if (status) {
      findings_.add(xml_rules["geopriv-placement"], status->where(), "only a tuple has a status");
      findings_.advise(fmt::format("put geopriv directly in the {}", element.name));
      read_status(*status);
    }
    read_common(device_id, notes, timestamp, foreign);
    if (holder_.kind == Holder::Kind::device && !device_id) {
      findings_.add(xml_rules["device-id"], element.where(), "the device has no deviceID");
    }
  }

  void read_status(const Element& element) {
    static constexpr std::array slots{
        Slot{Ns::pidf, "basic", 0, Repeat::keep_first},
        Slot{Ns::geopriv, "geopriv", 1, Repeat::allowed},
        foreign_slot(1),
    };
    const auto [basic, geopriv, foreign] = match(element, slots, findings_);
    std::string status = read_token(basic, findings_);
    if (status == "open" || status == "closed") {
      holder_.basic_status = std::move(status);
    } else if (basic) {
      reject_value(Stake::optional_data, xml_rules["xml-value"], *basic,
                   quote(status) + " is neither open nor closed", findings_);
    }
    read_locations(geopriv);
    keep_foreign(foreign, holder_.status_foreign_xml);
  }

  void read_common(Match device_id, Match notes, Match timestamp, Match foreign) {
    holder_.device_id = read_token(device_id, findings_);
    read_notes(notes, holder_.notes, findings_);
    holder_.timestamp = read_time(timestamp, findings_);
    keep_foreign(foreign, holder_.foreign_xml);
  }

  void read_locations(Match geoprivs) {
    for (const Element& geopriv : geoprivs) read_geopriv(geopriv, document_.locations, findings_);
  }

  void hand_over(const Element& element) {
    const auto own = std::span(document_.locations).subspan(first_);
    if (own.empty()) {
      document_.other_holders.push_back(std::move(holder_));
    } else if (own.size() > max_locations_in_holder) {
      findings_.refuse(xml_rules["limit-markup"], element.where(),
                       "the {} holds more than {} locations", element.name,
                       max_locations_in_holder);
    } else {
      for (Location& location : own.subspan(1)) location.holder = holder_;
      own.front().holder = std::move(holder_);
    }
  }

  Document& document_;
  Findings& findings_;
  std::size_t first_;
  Holder holder_;
};

void report_repeated_ids(std::vector<const Element*> holders, Findings& findings) {
  const auto id_of = [](const Element* holder) {
    return trim(holder->attribute("id").value_or(""));
  };
  std::ranges::sort(holders, {}, [&](const Element* h) { return std::pair(id_of(h), h->line); });
  for (std::size_t i = 1; i < holders.size(); ++i) {
    const std::string_view id = id_of(holders[i]);
    if (id != id_of(holders[i - 1]) || !is_xml_name(id)) continue;
    findings.add(xml_rules["holder-id"], holders[i]->where(), "the id {} is already taken {}",
                 quote(id), how_far_above(*holders[i - 1], holders[i]->line));
  }
}

}  // namespace

bool is_holder(const Element& element) {
  return element.ns != Ns::foreign &&
         (element.name == "tuple" || element.name == "device" || element.name == "person");
}

void read_holder(const Element& element, Document& document, Findings& findings) {
  HolderReader(document, findings).read(element);
}

Document read_presence(const Element& element, Findings& findings) {
  static constexpr std::array slots{
      Slot{Ns::pidf, "tuple", 0, Repeat::allowed},
      Slot{Ns::data_model, "device", 2, Repeat::allowed},
      Slot{Ns::data_model, "person", 2, Repeat::allowed},
      Slot{Ns::pidf, "note", 1, Repeat::allowed},
      foreign_slot(2),
      Slot{Ns::geopriv, "geopriv", misplaced_rank, Repeat::allowed},
  };
  [[maybe_unused]] const auto [tuples, devices, persons, notes, foreign, strays] =
      match(element, slots, findings);
  Document document{.entity = collapse(element.attribute("entity").value_or(""))};
  if (document.entity.empty()) {
    findings.add(xml_rules["presence-entity"], element.where(), "presence has no entity");
  }
  read_notes(notes, document.notes, findings);
  keep_foreign(foreign, document.foreign_xml);

  std::vector<const Element*> holders;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (child->ns != Ns::foreign && child->name == "geopriv") {
      findings.add(xml_rules["geopriv-placement"], child->where(),
                   "geopriv stands directly in presence");
      read_geopriv(*child, document.locations, findings);
    }
    if (!is_holder(*child)) continue;
    read_holder(*child, document, findings);
    holders.push_back(child);
  }
  if (holders.size() > 1) report_repeated_ids(std::move(holders), findings);
  return document;
}

}  // namespace pidflo::xml
