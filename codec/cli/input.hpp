#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "carrier/container.hpp"
#include "pidflo/codec.hpp"
#include "source.hpp"

namespace pidflo::cli {

/// A location object in an input; or, without a format, only findings about the input.
struct Item {
  Source source;
  std::optional<Format> format;
  std::string bytes;
  std::vector<Finding> findings;  ///< From finding the object, not from reading it.
  bool in_container = false;
  bool has_matched_providers = false;  ///< As in `carrier::Payload`.
};

/// Passes each item of a file to `visit`, until that returns false. The file may be a capture,
/// pasted text, a document, or binary data that is raw or in hex.
void for_each_item(const std::string& path, const carrier::Wanted& wanted,
                   const std::function<bool(Item)>& visit);

struct InputOptions {
  std::string path;
  std::optional<Format> from;
  std::optional<std::size_t> index;  ///< Counted from 1.
};

/// The object that `index` names in a container, or else the first (RFC 5491 §3, rule 9). Prints
/// the findings about the input, which say why if there is no object.
std::optional<Item> select_item(const InputOptions& options);

struct SelectedDocument {
  Source source;
  Document document;
  bool has_errors = false;
  std::set<const Rule*> reported;

  /// Prints findings about the document, but none under a rule that an earlier call reported.
  void print(std::vector<Finding> findings);

  /// Prints what `check` would fault in the output. A writer sees no geometry and no schema.
  void check_output(Format format, std::string_view output);
};

using ReadItem = std::function<Result<Document>(const Item&)>;
Result<Document> read_as_it_is(const Item& item);

/// Reads the selected object and prints its findings. Outside a container, `index` names one of the
/// document's locations.
std::optional<SelectedDocument> select_document(const InputOptions& options,
                                                const ReadItem& read_item = read_as_it_is);

}  // namespace pidflo::cli
