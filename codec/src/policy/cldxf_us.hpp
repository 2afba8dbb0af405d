#pragma once

#include "model/rule_table.hpp"
#include "policy/address_policy.hpp"
#include "policy/value_forms.hpp"

// NENA's civic location format for the United States, version 2 of 2024.

namespace pidflo::policy::cldxf_us {

inline constexpr RuleTable rules = policy_table(
    "cldxf-us",
    std::to_array<Rule>({
        {"cldxf-required", Level::error, "NENA-STA-004.2 §3.1",
         "An address has a country, a state (A1) and a county (A2).", "add the element"},
        {"cldxf-state", Level::error, "NENA-STA-004.2 §3.1.3.6",
         "A1 is the two-letter code of a state, a territory or DC.",
         "write the postal code of the state, such as VT"},
        {"cldxf-district", Level::note, "NENA-STA-004.2 §3.1.3.8",
         "In DC, A2 is District of Columbia and A3 is Washington.", "use those names"},
        {"cldxf-postal-code", Level::warning, "NENA-STA-004.2 §3.1.9.7",
         "An address has a ZIP code, if one is assigned.", "add PC"},
        {"cldxf-postal-form", Level::warning, "NENA-STA-004.2 §3.1.9.8",
         "PC is five digits, and the further four of ZIP+4 are in PCE.",
         "put five digits in PC, and four in PCE"},
        {"cldxf-needs", Level::error, "NENA-STA-004.2 §3",
         "An element that qualifies another comes with that one.",
         "add the element that is needed, or leave this one out"},
        {"cldxf-place", Level::error, "NENA-STA-004.2 §3.2.6.7",
         "An address names a street, a site, a structure or a marker.",
         "add RD and HNO, or else SITE, BLD or PN"},
        {"cldxf-street-number", Level::warning, "NENA-STA-004.2 §3.2.6.8",
         "A street comes with a number or a distance marker, unless none are assigned along it.",
         "add HNO or MP"},
        {"cldxf-direction", Level::error, "NENA-STA-004.2 §3.2.3.6",
         "A direction is written in full.", "write the word, such as North or Southwest"},
        {"cldxf-street-type", Level::warning, "NENA-STA-004.2 §3.2.7.8",
         "A street type is written in full.", "write the word, such as Avenue or Street"},
        {"cldxf-travel", Level::error, "NENA-STA-004.2 §3.2.10.6",
         "DT is northbound, southbound, eastbound or westbound.", "use one of those words"},
        {"cldxf-house-number", Level::error, "NENA-STA-004.2 §3.3.3.5",
         "HNO is a whole number without leading zeros.",
         "put what stands before the number in HNP, what follows it in HNS, and the whole in HNC"},
        {"cldxf-floor", Level::warning, "NENA-STA-004.2 §3.4.6.8",
         "A numbered floor is a bare integer.", "write the number alone, such as 2"},
        {"cldxf-place-type", Level::error, "NENA-STA-004.2 §3.5.2.6",
         "PLC is one of IANA's Location Types.",
         "use a type such as office or residence, or other"},
        {"cldxf-unused", Level::warning, "NENA-STA-004.2 §3.6",
         "The elements that version 2 does not use are left out.",
         "move the value to an element that is used, such as SITE, BLD, LOC or UNIT_VALUE"},
        {"cldxf-once", Level::error, "NENA-STA-004.2 §3",
         "No element is repeated, and no extension.", "keep one"},
        {"cldxf-characters", Level::error, "NENA-STA-004.2 §3",
         "A value has only visible characters and the ordinary space.",
         "remove the character, or put an ordinary space in its place"},
        {"cldxf-case", Level::warning, "NENA-STA-004.2 §3",
         "Names are in mixed case, and the state is in capitals.",
         "write it as the addressing authority does"},
        {"cldxf-namespace", Level::warning, "NENA-STA-004.2 §3",
         "An extension with the name of one of NENA's is in NENA's namespace for it.",
         "bind the element to that namespace"},
        {"cldxf-shape-elsewhere", Level::warning, "RFC 5491 §3",
         "A shape beside an address in the United States is in or near that country.",
         "correct the coordinates or the address"},
        {"cldxf-municipality", Level::error, "NENA-STA-004.2 §3.1.5.7",
         "A3, A4 and A5 are given where the place lies in one, or needs one to be unique.",
         "add the name", "It takes local knowledge to tell whether one is due."},
        {"cldxf-official-names", Level::error, "NENA-STA-004.2 §3.1, §3.2",
         "Counties, postal communities, street types and their separators have their official "
         "names.",
         "look the name up", "pidflo has none of those lists."},
        {"cldxf-unique", Level::error, "NENA-STA-004.2 §3.4.2.7",
         "A site, a structure or a marker that stands for the street address is unique within its "
         "place.",
         "add the street address", "It takes the other addresses of that place to tell."},
        {"cldxf-case-kept", Level::error, "NENA-STA-004.2 §3",
         "A system keeps the case of values that it stores, and ignores case when it compares "
         "them.",
         "store the value as it came", "It binds a product."},
    }));

inline constexpr auto extensions = std::to_array<ExtensionNamespace>({
    {"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext", "STP HNP MP PN"},
    {"urn:nena:xml:ns:pidf:nenaCivicAddr", "STPS LMKP"},
    {"urn:nena:xml:ns:pidf:nenaCivicAddr2",
     "PCE DT HNC SITE SUBSITE WING UNIT_PRETYPE UNIT_VALUE SECTION ROW"},
});

inline constexpr std::string_view structure = "BLD|RD HNO|RD MP";
inline constexpr std::string_view compass_letters = "N|S|E|W|NE|NW|SE|SW";
inline constexpr std::string_view short_street_types =
    "Aly|Av|Ave|Blvd|Cir|Ct|Cv|Dr|Expy|Fwy|Hwy|Ln|Pkwy|Pl|Plz|Rd|Rte|Sq|St|Ter|Tpke|Trl|Xing";

using enum Demand;
inline constexpr auto rows = std::to_array<AddressRow>({
    {rules["cldxf-required"], "NENA-STA-004.2 §3.1.2.7", "", needs, "country"},
    {rules["cldxf-required"], "NENA-STA-004.2 §3.1.3.7", "", needs, "A1"},
    {rules["cldxf-required"], "NENA-STA-004.2 §3.1.4.7", "", needs, "A2"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.1.10.7", "PCE", needs, "PC"},
    {rules["cldxf-postal-code"], "NENA-STA-004.2 §3.1.9.7", "", needs, "PC"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.3.2.7", "HNP", needs, "HNO"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.3.4.7", "HNS", needs, "HNO"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.5.7", "STPS", needs, "RD STP"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.2.7", "PRM", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.3.7", "PRD", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.4.7", "STP", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.7.7", "STS", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.8.7", "POD", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.9.7", "POM", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.2.10.7", "DT", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.3.3.7", "HNO", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.3.5.7", "HNC", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.3.6.7", "MP", needs, "RD"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.8.7", "UNIT_PRETYPE", needs, "UNIT_VALUE"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.3.7", "SUBSITE", needs, "SITE|RD HNO|RD MP"},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.5.7", "WING", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.6.7", "FLR", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.9.7", "UNIT_VALUE", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.10.7", "ROOM", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.11.7", "SECTION", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.12.7", "ROW", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.13.7", "SEAT", needs, structure},
    {rules["cldxf-needs"], "NENA-STA-004.2 §3.4.14.7", "LOC", needs, "RD HNO|RD MP|SITE|BLD"},
    {rules["cldxf-place"], "NENA-STA-004.2 §3.2.6.7", "", needs, "RD|SITE|BLD|PN"},
    {rules["cldxf-street-number"], "NENA-STA-004.2 §3.2.6.8", "RD", needs, "HNO|MP|SITE|BLD|PN"},

    {rules["cldxf-once"], "NENA-STA-004.2 §3", "*", once},
    {rules["cldxf-characters"], "NENA-STA-004.2 §3", "*", form, "free of unseen characters",
     is_visible},
    {rules["cldxf-unused"], "NENA-STA-004.2 §3.6", "A6", absent, "a street belongs in RD"},
    {rules["cldxf-unused"], "NENA-STA-004.2 §3.6", "RDSEC RDBR RDSUBBR", absent,
     "name the street that the address is on in RD"},
    {rules["cldxf-unused"], "NENA-STA-004.2 §3.6", "UNIT", absent,
     "a unit belongs in UNIT_VALUE, and a word such as Suite in UNIT_PRETYPE"},
    {rules["cldxf-unused"], "NENA-STA-004.2 §3.6", "POBOX ADDCODE", absent,
     "leave it out, since it names no place to go to"},
    {rules["cldxf-unused"], "NENA-STA-004.2 §3.6", "LMK LMKP NAM", absent},
    {rules["cldxf-state"], "NENA-STA-004.2 §3.1.3.6", "A1", subdivision, "UM"},
    {rules["cldxf-district"], "NENA-STA-004.2 §3.1.3.8", "A2", one_of, "District of Columbia",
     nullptr, "A1=DC"},
    {rules["cldxf-district"], "NENA-STA-004.2 §3.1.3.8", "A3", one_of, "Washington", nullptr,
     "A1=DC"},
    {rules["cldxf-postal-form"], "NENA-STA-004.2 §3.1.9.8", "PC", form, "five digits",
     has_digits<5>},
    {rules["cldxf-postal-form"], "NENA-STA-004.2 §3.1.9.8", "PCE", form, "four digits",
     has_digits<4>},
    {rules["cldxf-direction"], "NENA-STA-004.2 §3.2.3.6", "PRD", none_of, compass_letters},
    {rules["cldxf-direction"], "NENA-STA-004.2 §3.2.8.6", "POD", none_of, compass_letters},
    {rules["cldxf-street-type"], "NENA-STA-004.2 §3.2.4.8", "STP", none_of, short_street_types},
    {rules["cldxf-street-type"], "NENA-STA-004.2 §3.2.7.8", "STS", none_of, short_street_types},
    {rules["cldxf-travel"], "NENA-STA-004.2 §3.2.10.6", "DT", one_of,
     "northbound|southbound|eastbound|westbound"},
    {rules["cldxf-house-number"], "NENA-STA-004.2 §3.3.3.5", "HNO", form,
     "a whole number without leading zeros", is_whole_number},
    {rules["cldxf-floor"], "NENA-STA-004.2 §3.4.6.8", "FLR", form, "a bare number or a name",
     is_bare_floor},
    {rules["cldxf-place-type"], "NENA-STA-004.2 §3.5.2.6", "PLC", place_type},
    {rules["cldxf-case"], "NENA-STA-004.2 §3", "A1", form, "in capitals", is_capitals},
    {rules["cldxf-case"], "NENA-STA-004.2 §3", "A2 A3 A4 A5 PCN PRM PRD STP RD STS POD POM", form,
     "in mixed case", is_mixed_case},
});

inline constexpr auto land = std::to_array<Box>({
    {23, 50, -126, -66},     // The contiguous states
    {50, 72, -180, -129},    // Alaska
    {50, 54, 171, 180},      // The western Aleutians
    {18, 29, -179, -154},    // Hawaii
    {17, 19.5, -69, -64},    // Puerto Rico and the Virgin Islands
    {12.5, 21, 144, 147},    // Guam and the Northern Marianas
    {-15, -10, -172, -167},  // American Samoa
});

inline constexpr AddressPolicy policy{rules.rows,
                                      "US",
                                      extensions,
                                      rules["cldxf-namespace"],
                                      rows,
                                      land,
                                      rules["cldxf-shape-elsewhere"]};

}  // namespace pidflo::policy::cldxf_us
