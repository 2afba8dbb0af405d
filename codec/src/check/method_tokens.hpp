#pragma once

#include <array>
#include <string_view>

namespace pidflo::check {

inline constexpr std::string_view method_tokens_date = "August 2026";

/// IANA's Method Tokens (RFC 4119 §6.1).
// clang-format off
inline constexpr auto method_tokens = std::to_array<std::string_view>({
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
// clang-format on

}  // namespace pidflo::check
