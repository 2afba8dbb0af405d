#pragma once

#include <libxml/xmlschemas.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "model/findings.hpp"
#include "text/embedded_file.hpp"

namespace pidflo::check {

/// The files of `schemas/xsd`.
std::span<const EmbeddedFile> embedded_schemas();

/// A compiled XML schema.
class Schema {
 public:
  static Schema embedded();

  /// Refuses a schema that is faulty, or that imports one which is missing or not a local file.
  static std::optional<Schema> from_file(const std::filesystem::path& path, Findings& findings);

  /// Adds each violation for which `findings` holds no error yet. Wrappers that the schema does
  /// not declare, such as a HELD response, are looked into. Ill-formed XML is left to the reader.
  void validate(std::string_view input, Findings& findings) const;

 private:
  explicit Schema(xmlSchema* schema) : schema_(schema, xmlSchemaFree) {}

  static std::optional<Schema> compile(const std::string& uri, Findings& findings);

  std::unique_ptr<xmlSchema, void (*)(xmlSchema*)> schema_;
};

/// A message of libxml2 on one line, without the namespaces that it puts before every name.
std::string plain_message(const xmlError& error);

}  // namespace pidflo::check
