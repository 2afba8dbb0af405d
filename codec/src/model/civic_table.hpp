#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pidflo/civic.hpp"

namespace pidflo {

struct CivicElement {
  CaType type;
  std::string_view name;  ///< In XML and in JSON.
};

/// In the order of the schema, where they follow `country` (RFC 5139 §4).
inline constexpr auto civic_elements = std::to_array<CivicElement>({
    {CaType::a1, "A1"},       {CaType::a2, "A2"},       {CaType::a3, "A3"},
    {CaType::a4, "A4"},       {CaType::a5, "A5"},       {CaType::a6, "A6"},
    {CaType::prm, "PRM"},     {CaType::prd, "PRD"},     {CaType::rd, "RD"},
    {CaType::sts, "STS"},     {CaType::pod, "POD"},     {CaType::pom, "POM"},
    {CaType::rdsec, "RDSEC"}, {CaType::rdbr, "RDBR"},   {CaType::rdsubbr, "RDSUBBR"},
    {CaType::hno, "HNO"},     {CaType::hns, "HNS"},     {CaType::lmk, "LMK"},
    {CaType::loc, "LOC"},     {CaType::flr, "FLR"},     {CaType::nam, "NAM"},
    {CaType::pc, "PC"},       {CaType::bld, "BLD"},     {CaType::unit, "UNIT"},
    {CaType::room, "ROOM"},   {CaType::seat, "SEAT"},   {CaType::plc, "PLC"},
    {CaType::pcn, "PCN"},     {CaType::pobox, "POBOX"}, {CaType::addcode, "ADDCODE"},
});

std::string_view civic_name(CaType type);
std::optional<CaType> civic_type_by_name(std::string_view name);
std::optional<CaType> civic_type_by_code(unsigned code);

}  // namespace pidflo
