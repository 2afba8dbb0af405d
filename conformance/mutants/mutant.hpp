#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::mutants {

using conformance::Conversion;

/// The reference codec with one plausible fault, made by editing what goes in, through or out.
/// An edit that empties the input or the list of locations makes the mutant reject.
struct Mutant {
  std::string_view name;
  Conversion conversion;
  void (*input)(std::string&) = nullptr;
  void (*model)(Document&) = nullptr;
  void (*output)(std::string&) = nullptr;
};

constexpr Conversion reading(Format format) { return {format, Format::json}; }
constexpr Conversion writing(Format format) { return {Format::json, format}; }
constexpr Conversion from_xml_to(Format format) { return {Format::xml, format}; }

std::span<const Mutant> xml_reader_mutants();
std::span<const Mutant> xml_writer_mutants();
std::span<const Mutant> tlv_mutants();
std::span<const Mutant> polk_mutants();
std::span<const Mutant> dhcp_mutants();
std::vector<Mutant> all_mutants();

/// Declares only the mutant's conversion, and for a converter the way back.
class MutantAdapter : public conformance::Adapter {
 public:
  explicit MutantAdapter(const Mutant& mutant) : mutant_(mutant) {}

  conformance::Identity identity() const override;
  conformance::Answer convert(Conversion conversion, std::string_view input) override;

 private:
  Mutant mutant_;
  Codec codec_;
};

}  // namespace pidflo::mutants
