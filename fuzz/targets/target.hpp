#pragma once

#include <string_view>

// The fuzz targets. Each takes any bytes, and throws `Violation` if a property does not hold.
// Some return whether the input is of their kind, so that the engine builds on no other.

namespace pidflo::fuzz {

bool fuzz_tlv(std::string_view input);
bool fuzz_polk(std::string_view input);
bool fuzz_dhcp(std::string_view input);
bool fuzz_convert(std::string_view input);
void fuzz_xml(std::string_view input);
void fuzz_json(std::string_view input);
void fuzz_number(std::string_view input);
void fuzz_input(std::string_view input);

// These need more than the codec.
void fuzz_check(std::string_view input);
bool fuzz_message(std::string_view input);
void fuzz_unwrap(std::string_view input);
bool fuzz_capture(std::string_view input);
void fuzz_suite(std::string_view input);

}  // namespace pidflo::fuzz
