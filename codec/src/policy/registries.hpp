#pragma once

#include <array>

#include "policy/registry.hpp"

namespace pidflo::policy {

inline constexpr std::string_view iana_date = "August 2026";

// clang-format off
inline constexpr auto method_tokens_entries = std::to_array<std::string_view>({
    "A-GNSS", "A-GPS", "AOA", "best-guess", "Cell", "DBH", "DBH2", "DBH_HELO", "Derived",
    "Derived-RevGeo", "DerivedRevGeo-LVF", "Device-Assisted_A-GPS", "Device-Assisted_EOTD",
    "Device-Based_A-GPS", "Device-Based_EOTD", "DHCP", "E-CID", "ELS-BLE", "ELS-WiFi", "GNSS",
    "GPS", "Handset_AFLT", "Handset_BLE", "Handset_EFLT", "Handset_WiFi", "Hybrid_A-GPS",
    "hybridAGPS_AFLT", "hybridCellSector_AFLT", "hybridCellSector_AGPS", "hybridOTDOA_A-GNSS",
    "hybridOTDOA_AGPS", "hybridRFPatternMatch_AGPS", "hybridTDOA_A-GNSS", "hybridTDOA_AOA",
    "hybridTDOA_AGPS", "hybridTDOA_AGPS_AOA", "hybridWiFi_AGPS", "IPDL", "LLDP-MED", "Manual",
    "Manual-FIXED", "Manual-RESD", "MBS", "MPL", "NEAD-BLE", "NEAD-WiFi",
    "networkRFFingerprinting", "networkTDOA", "networkTOA", "NMR", "OTDOA", "Proximity", "RFID",
    "RSSI", "RSSI-RTT", "RTT", "TA", "TA-NMR", "Triangulation", "UTDOA", "Wiremap", "802.11",
    "Default",  // Not registered, but RFC 6881 marks a default location with it.
});
inline constexpr Registry method_tokens{"IANA's Method Tokens", iana_date, method_tokens_entries};

inline constexpr auto location_types_entries = std::to_array<std::string_view>({
    "aircraft", "airport", "arena", "automobile", "bank", "bar", "bus", "bicycle", "bus-station",
    "cafe", "campground", "care-facility", "classroom", "club", "construction", "convention-center",
    "detached-unit", "fire-station", "government", "hospital", "hotel", "industrial",
    "landmark-address", "library", "motorcycle", "municipal-garage", "museum", "office", "other",
    "outdoors", "parking", "phone-box", "place-of-worship", "post-office", "prison", "public",
    "public-transport", "residence", "restaurant", "school", "shopping-area", "stadium", "store",
    "street", "theater", "toll-booth", "town-hall", "train", "train-station", "truck", "underway",
    "unknown", "utilitybox", "warehouse", "waste-transfer-facility", "water", "water-facility",
    "watercraft", "youth-camp",
});
inline constexpr Registry location_types{"IANA's Location Types", iana_date, location_types_entries};

inline constexpr auto provider_namespaces_entries = std::to_array<std::string_view>({
    "urn:ietf:params:xml:ns:EmergencyCallData",
    "urn:ietf:params:xml:ns:pidf:geopriv10:dataProvider",
});
inline constexpr Registry provider_namespaces{"IANA's namespaces for provided-by", iana_date, provider_namespaces_entries};

inline constexpr auto call_data_types_entries = std::to_array<std::string_view>({
    "ProviderInfo", "ServiceInfo", "DeviceInfo", "SubscriberInfo", "Comment", "eCall.MSD",
    "Control", "VEDS", "cap", "LegacyESN",
});
inline constexpr Registry call_data_types{"IANA's Emergency Call Data Types", iana_date, call_data_types_entries};

inline constexpr auto provider_types_entries = std::to_array<std::string_view>({
    "Client", "Access Network Provider", "Telecom Provider", "Telematics Provider",
    "Language Translation Provider", "Emergency Service Provider", "Emergency Modality Translation",
    "Relay Provider", "Gateway", "Other",
});
inline constexpr Registry provider_types{"IANA's Type of Provider registry", iana_date, provider_types_entries};

inline constexpr auto provider_id_series_entries = std::to_array<std::string_view>({
    "NENA", "EENA", "domain",
});
inline constexpr Registry provider_id_series{"IANA's Provider ID Series", iana_date, provider_id_series_entries};

// The values with which RFC 7852 starts these.
inline constexpr std::string_view rfc7852_date = "July 2016";

inline constexpr auto service_environments_entries = std::to_array<std::string_view>({
    "Business", "Residence", "Unknown",
});
inline constexpr Registry service_environments{"the Service Environment registry", rfc7852_date, service_environments_entries};

inline constexpr auto service_types_entries = std::to_array<std::string_view>({
    "wireless", "coin", "one-way", "temp", "MLTS-hosted", "MLTS-local", "sensor-unattended",
    "sensor-attended", "POTS", "OTT", "digital", "OPX", "relay",
});
inline constexpr Registry service_types{"the Service Type registry", rfc7852_date, service_types_entries};

inline constexpr auto service_mobilities_entries = std::to_array<std::string_view>({
    "Mobile", "Fixed", "Nomadic", "Unknown",
});
inline constexpr Registry service_mobilities{"the Service Mobility registry", rfc7852_date, service_mobilities_entries};

inline constexpr auto device_classes_entries = std::to_array<std::string_view>({
    "cordless", "fixed", "satellite", "sensor-fixed", "desktop", "laptop", "tablet",
    "alarm-monitored", "sensor-mobile", "aircraft", "automobile", "truck", "farm", "marine",
    "personal", "feature-phone", "smart-phone", "smart-phone-app", "unknown-device", "game",
    "text-only", "NA",
});
inline constexpr Registry device_classes{"the Device Classification registry", rfc7852_date, device_classes_entries};

inline constexpr auto device_id_types_entries = std::to_array<std::string_view>({
    "MEID", "ESN", "MAC", "WiMAX", "IMEI", "IMSI", "UDI", "RFID", "SN",
});
inline constexpr Registry device_id_types{"the Device ID Type registry", rfc7852_date, device_id_types_entries};

inline constexpr auto device_data_types_entries = std::to_array<std::string_view>({
    "IEEE1512",
});
inline constexpr Registry device_data_types{"the Device/Service Data Type registry", rfc7852_date, device_data_types_entries};
// clang-format on

}  // namespace pidflo::policy
