#include "policy/additional_data.hpp"

#include <algorithm>

#include "policy/emergency.hpp"
#include "policy/registries.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::policy {
namespace {

using xml::Element;

constexpr std::string_view wrapper_namespace = "urn:ietf:params:xml:ns:EmergencyCallData";
constexpr std::string_view provider_info = "ProviderInfo";

/// The types that RFC 7852 itself defines. Later ones have other namespaces and other rules.
constexpr auto own_types = std::to_array<std::string_view>(
    {provider_info, "ServiceInfo", "DeviceInfo", "SubscriberInfo", "Comment"});

struct RegisteredElement {
  std::string_view name;
  const Registry& registry;
  std::string_view clause;
};

constexpr auto registered_elements = std::to_array<RegisteredElement>({
    {"ServiceEnvironment", service_environments, "RFC 7852 §4.2.1"},
    {"ServiceType", service_types, "RFC 7852 §4.2.2"},
    {"ServiceMobility", service_mobilities, "RFC 7852 §4.2.3"},
    {"DeviceClassification", device_classes, "RFC 7852 §4.3.1"},
    {"DeviceSpecificType", device_data_types, "RFC 7852 §4.3.6"},
});

struct Condition {
  std::string_view if_given;
  std::string_view required;
  std::string_view clause;
};

constexpr auto conditions = std::to_array<Condition>({
    {"SubcontractorPriority", "SubcontractorPrincipal", "RFC 7852 §4.1.8"},
    {"SubcontractorPrincipal", "SubcontractorPriority", "RFC 7852 §4.1.9"},
    {"DeviceSpecificData", "DeviceSpecificType", "RFC 7852 §4.3.6"},
});

/// The first child of this name that has a value.
const Element* child_named(const Element& parent, std::string_view name) {
  const Element* child = parent.first_child;
  while (child != nullptr && (child->name != name || trim(child->text).empty()))
    child = child->next_sibling;
  return child;
}

std::string value_of(const Element* element) {
  return element != nullptr ? collapse(element->text) : "";
}

/// RFC 5322 §3.6.4, without the angle brackets.
bool is_message_id(std::string_view text) {
  const auto is_dot_atom = [](std::string_view part) {
    const auto in_atom = [](char c) {
      return is_letter(c) || is_digit(c) ||
             std::string_view(".!#$%&'*+-/=?^_`{|}~").find(c) != std::string_view::npos;
    };
    return !part.empty() && std::ranges::all_of(part, in_atom) && !part.starts_with('.') &&
           !part.ends_with('.') && part.find("..") > part.size();
  };
  const std::size_t at = text.find('@');
  if (at == std::string_view::npos) return false;
  const std::string_view right = text.substr(at + 1);
  const bool is_literal = right.starts_with('[') &&
                          right.find_first_of("[]\\ ", 1) == right.size() - 1 &&
                          right.ends_with(']');
  return is_dot_atom(text.substr(0, at)) && (is_literal || is_dot_atom(right));
}

}  // namespace

std::optional<std::string_view> call_data_type(std::string_view name) {
  constexpr std::string_view family = "EmergencyCallData";
  if (!equal_ignoring_case(name.substr(0, family.size()), family)) return std::nullopt;
  name.remove_prefix(family.size());
  return name.starts_with('.') ? name.substr(1) : "";
}

void AdditionalData::add_provided_by_in(const Element& element, const Locate& locate) {
  if (element.ns == xml::Ns::foreign) return;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (element.name == "provided-by") {
      add_child_of_provided_by(*child, locate);
    } else {
      add_provided_by_in(*child, locate);
    }
  }
}

void AdditionalData::add_child_of_provided_by(const Element& element, const Locate& locate) {
  const Where where(locate(element.line), element.name);
  if (element.name == "EmergencyCallDataReference") {
    check_namespace(element, wrapper_namespace, locate);
    add_reference(element.attribute("ref").value_or(""), element.attribute("purpose").value_or(""),
                  where);
  } else if (element.name == "EmergencyCallDataValue") {
    check_namespace(element, wrapper_namespace, locate);
    findings_.add(emergency_rules["call-data-by-reference"], where,
                  "the data is given by value, so whoever stores the location has it too");
    for (const Element* block = element.first_child; block; block = block->next_sibling)
      add_block(*block, locate);
  } else if (call_data_type(element.name) || element.uri == wrapper_namespace) {
    findings_.add(emergency_rules["call-data-wrapper"], where, "{} stands directly in provided-by",
                  quote(element.name));
    if (call_data_type(element.name) > "") add_block(element, locate);
  } else if (element.ns != xml::Ns::geopriv && element.ns != xml::Ns::none) {
    provider_namespaces.check(element.uri, emergency_rules["provided-by-registered"], where,
                              findings_);
  }
}

void AdditionalData::add_reference(std::string_view uri, std::string_view purpose, Where where) {
  if (!equal_ignoring_case(uri_scheme(uri), "https")) {
    findings_.add(emergency_rules["call-data-uri"], where, "{}",
                  uri.empty() ? "there is no URI" : quote(uri) + " is not an https URI");
  }
  check_type(purpose, where);
  const std::string_view type = call_data_type(purpose).value_or("");
  may_have_unseen_provider_ |=
      equal_ignoring_case(type, provider_info) || !call_data_types.has(type);
}

void AdditionalData::check_type(std::string_view name, Where where) {
  const Rule& rule = emergency_rules["call-data-type"];
  if (const std::string_view type = call_data_type(name).value_or(""); !type.empty()) {
    call_data_types.check(type, rule, where, findings_);
  } else {
    findings_.add(rule, where, "{} is not EmergencyCallData, a dot and a type", quote(name));
  }
}

void AdditionalData::add_block(const Element& block, const Locate& locate) {
  const Origin origin = locate(block.line);
  check_type(block.name, {origin, block.name});
  const std::string_view type = call_data_type(block.name).value_or("");
  if (std::ranges::count(own_types, type) == 0) return;
  check_namespace(block, fmt::format("{}:{}", wrapper_namespace, type), locate);

  const Element* reference = require(block, "DataProviderReference", "RFC 7852 §4", locate);
  const std::string id = value_of(reference);
  const bool is_usable = reference != nullptr && is_message_id(id);
  if (reference != nullptr && !is_usable) {
    findings_.add(emergency_rules["call-data-reference-form"],
                  {locate(reference->line), reference->name}, "{} is not a message id", quote(id));
  }
  check_children(block, locate);
  if (type == "ServiceInfo") check_service(block, locate);
  if (type == "SubscriberInfo") check_subscriber(block, locate);
  if (type == provider_info) {
    check_provider(block, locate);
    providers_.insert(id);
    may_have_unseen_provider_ |= !is_usable;
  } else if (is_usable) {
    blocks_.push_back({std::string(block.name), id, origin});
  }
}

void AdditionalData::check_children(const Element& block, const Locate& locate) {
  for (const auto& [if_given, required, clause] : conditions) {
    if (child_named(block, if_given) != nullptr) require(block, required, clause, locate);
  }
  const Rule& registered = emergency_rules["call-data-registered"];
  for (const Element* child = block.first_child; child; child = child->next_sibling) {
    const Where where(locate(child->line), child->name);
    const std::string value = value_of(child);
    if (value.empty()) continue;
    for (const auto& [name, registry, clause] : registered_elements) {
      if (child->name != name || registry.has(value)) continue;
      registry.check(value, registered, where, findings_);
      findings_.cite(clause);
    }
    if (child->name == "SubcontractorPriority" && value != "sub" && value != "main")
      findings_.add(emergency_rules["call-data-value"], where, "{} is not sub or main",
                    quote(value));
    if (child->name != "UniqueDeviceID") continue;
    if (const auto type = child->attribute("TypeOfDeviceID")) {
      device_id_types.check(*type, registered, where, findings_);
    } else {
      findings_.add(emergency_rules["call-data-required"], where,
                    "UniqueDeviceID has no TypeOfDeviceID");
      findings_.advise("add that attribute, with a type such as IMEI");
    }
  }
}

void AdditionalData::check_service(const Element& block, const Locate& locate) {
  bool is_wireless = false;
  for (const Element* child = block.first_child; child; child = child->next_sibling)
    is_wireless |= child->name == "ServiceType" && equal_ignoring_case(value_of(child), "wireless");
  if (require(block, "ServiceType", "RFC 7852 §4.2.2", locate) != nullptr && !is_wireless)
    require(block, "ServiceEnvironment", "RFC 7852 §4.2.1", locate);
  require(block, "ServiceMobility", "RFC 7852 §4.2.3", locate);
}

void AdditionalData::check_subscriber(const Element& block, const Locate& locate) {
  const Where where(locate(block.line), block.name);
  if (const auto privacy = block.attribute("privacyRequested")) {
    if (*privacy == "true" || *privacy == "false" || *privacy == "1" || *privacy == "0") return;
    return findings_.add(emergency_rules["call-data-value"], where,
                         "privacyRequested is {}, not true or false", quote(*privacy));
  }
  for (const Element* child = block.first_child; child; child = child->next_sibling) {
    if (child->name != "SubscriberData" || child->first_child == nullptr) continue;
    findings_.add(emergency_rules["call-data-required"], where,
                  "{} has data, but no privacyRequested", block.name);
    findings_.cite("RFC 7852 §4.4.1");
    return findings_.advise("add that attribute, with true or false");
  }
}

void AdditionalData::check_provider(const Element& block, const Locate& locate) {
  const auto at = [&](const Element* element) {
    return Where(locate(element->line), element->name);
  };
  const Element* type = require(block, "TypeOfProvider", "RFC 7852 §4.1.4", locate);
  if (type != nullptr)
    provider_types.check(value_of(type), emergency_rules["call-data-provider-type"], at(type),
                         findings_);
  // The device need not identify itself. Without a type, the block may be the device's.
  if (type != nullptr && !equal_ignoring_case(value_of(type), "Client")) {
    require(block, "DataProviderString", "RFC 7852 §4.1.1", locate);
    require(block, "ProviderID", "RFC 7852 §4.1.2", locate);
    require(block, "ProviderIDSeries", "RFC 7852 §4.1.3", locate);
  }
  require(block, "ContactURI", "RFC 7852 §4.1.5", locate);
  require(block, "Language", "RFC 7852 §4.1.6", locate);

  const Element* series = child_named(block, "ProviderIDSeries");
  const Element* id = child_named(block, "ProviderID");
  if (series != nullptr)
    provider_id_series.check(value_of(series), emergency_rules["call-data-id-series"], at(series),
                             findings_);
  constexpr std::string_view nena_prefix = "urn:nena:companyid:";
  const std::string given = lower_case(value_of(id));
  if (id != nullptr && equal_ignoring_case(value_of(series), "NENA") &&
      (!given.starts_with(nena_prefix) || given == nena_prefix)) {
    findings_.add(emergency_rules["call-data-nena-id"], at(id), "{} is not a NENA company id",
                  quote(value_of(id)));
  }
}

const Element* AdditionalData::require(const Element& block, std::string_view name,
                                       std::string_view clause, const Locate& locate) {
  const Element* child = child_named(block, name);
  if (child != nullptr) return child;
  findings_.add(emergency_rules["call-data-required"], {locate(block.line), block.name},
                "{} has no {}", block.name, name);
  findings_.cite(clause);
  findings_.advise(fmt::format("add {}", name));
  return nullptr;
}

void AdditionalData::check_namespace(const Element& element, std::string_view uri,
                                     const Locate& locate) {
  // The reader has reported a child of provided-by without a namespace of its own.
  const bool is_reported =
      uri == wrapper_namespace && (element.ns == xml::Ns::geopriv || element.ns == xml::Ns::none);
  if (element.uri == uri || is_reported) return;
  findings_.add(emergency_rules["call-data-namespace"], {locate(element.line), element.name},
                "{} is in {} and belongs in \"{}\"", element.name,
                element.uri.empty() ? "no namespace" : quote(element.uri), uri);
}

void AdditionalData::take_blocks_of(const AdditionalData& other) {
  blocks_.insert(blocks_.end(), other.blocks_.begin(), other.blocks_.end());
  providers_.insert(other.providers_.begin(), other.providers_.end());
  may_have_unseen_provider_ |= other.may_have_unseen_provider_;
}

void AdditionalData::finish() {
  if (may_have_unseen_provider_) return;
  for (const Block& block : blocks_) {
    // Once is enough for all the blocks of one provider.
    if (!providers_.insert(block.provider_reference).second) continue;
    findings_.add(emergency_rules["call-data-provider-block"], {block.origin, block.name},
                  "no ProviderInfo block has the reference {}", quote(block.provider_reference));
  }
}

}  // namespace pidflo::policy
