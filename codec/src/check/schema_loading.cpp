#include <libxml/globals.h>
#include <libxml/parser.h>
#include <libxml/xmlIO.h>
#include <libxml/xmlschemastypes.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>

#include "check/schema.hpp"
#include "model/rules/profile.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/quiet_errors.hpp"

namespace pidflo::check {
namespace {

constexpr std::string_view embedded_folder = "pidflo:/xsd/";

xmlParserInputBuffer* open_without_network(const char* location, xmlCharEncoding encoding) {
  const std::string_view uri = location;
  if (uri.starts_with(embedded_folder)) {
    const auto files = embedded_schemas();
    const auto file =
        std::ranges::find(files, uri.substr(embedded_folder.size()), &EmbeddedFile::name);
    if (file == files.end()) return nullptr;
    return xmlParserInputBufferCreateMem(file->content.data(),
                                         static_cast<int>(file->content.size()), encoding);
  }
  const bool is_local = uri.starts_with('/') || equal_ignoring_case(uri_scheme(uri), "file");
  if (!is_local) return nullptr;
  // Without a hook, libxml2 opens the file itself.
  xmlParserInputBufferCreateFilenameDefault(nullptr);
  xmlParserInputBuffer* file = xmlParserInputBufferCreateFilename(location, encoding);
  xmlParserInputBufferCreateFilenameDefault(open_without_network);
  return file;
}

/// libxml2 loads a schema's imports through hooks of the thread, not of the schema's parser. This
/// sets them for its lifetime, and keeps the first problem.
class LoadingScope {
 public:
  LoadingScope() { xmlSetStructuredErrorFunc(this, on_error); }
  LoadingScope(const LoadingScope&) = delete;
  LoadingScope& operator=(const LoadingScope&) = delete;
  ~LoadingScope() {
    xmlParserInputBufferCreateFilenameDefault(outer_opener_);
    xmlSetStructuredErrorFunc(outer_context_, outer_handler_);
  }

  const std::string& problem() const { return problem_; }

  // A template, since libxml2 2.12 made the error const.
  template <class Error>
  static void on_error(void* scope, Error* error) {
    static_cast<LoadingScope*>(scope)->record(*error);
  }

 private:
  void record(const xmlError& error) {
    // To libxml2 a missing import is a warning, but its namespace would go unchecked.
    const bool fatal =
        error.level >= XML_ERR_ERROR || error.code == XML_SCHEMAP_WARN_UNLOCATED_SCHEMA;
    if (!fatal || !problem_.empty()) return;
    if (error.file != nullptr) problem_ = fmt::format("{}:{}: ", printable(error.file), error.line);
    problem_ += plain_message(error);
  }

  xmlParserInputBufferCreateFilenameFunc outer_opener_ =
      xmlParserInputBufferCreateFilenameDefault(open_without_network);
  xmlStructuredErrorFunc outer_handler_ = xmlStructuredError;
  void* outer_context_ = xmlStructuredErrorContext;
  std::string problem_;
};

}  // namespace

std::optional<Schema> Schema::compile(const std::string& uri, Findings& findings) {
  // libxml2 builds its table of types on first use, without a lock.
  [[maybe_unused]] static const bool initialised = (xmlInitParser(), xmlSchemaInitTypes(), true);
  // It also shares state between threads that load schemas at the same time.
  static std::mutex loading;
  const std::scoped_lock lock(loading);

  const xml::QuietErrors quiet;
  LoadingScope scope;
  const std::unique_ptr<xmlSchemaParserCtxt, void (*)(xmlSchemaParserCtxt*)> parser(
      xmlSchemaNewParserCtxt(uri.c_str()), xmlSchemaFreeParserCtxt);
  xmlSchemaSetParserStructuredErrors(parser.get(), LoadingScope::on_error, &scope);
  Schema schema(xmlSchemaParse(parser.get()));
  if (schema.schema_ && scope.problem().empty()) return schema;
  return findings.refuse(profile_rules["schema-usable"], {}, "cannot use the schema: {}",
                         scope.problem());
}

Schema Schema::embedded() {
  Findings findings;
  std::optional<Schema> schema = compile(std::string(embedded_folder) + "pidf-lo.xsd", findings);
  if (!schema) throw std::logic_error(findings.list().front().message);
  return std::move(*schema);
}

std::optional<Schema> Schema::from_file(const std::filesystem::path& path, Findings& findings) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) {
    return findings.refuse(profile_rules["schema-usable"], {}, "the schema {} is not a file",
                           quote(path.string()));
  }
  // Imports are resolved against this as a URI, so blanks and the like need escaping.
  std::string uri = "file://";
  for (const char c : std::filesystem::absolute(path, error).string()) {
    const bool plain = is_letter(c) || is_digit(c) || c == '/' || c == '.' || c == '-' || c == '_';
    uri += plain ? std::string(1, c) : '%' + to_hex({&c, 1});
  }
  return compile(uri, findings);
}

}  // namespace pidflo::check
