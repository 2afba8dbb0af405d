#include "adapter/protocol.hpp"

#include <fmt/format.h>

#include <array>
#include <istream>
#include <ostream>

#include "io/errors.hpp"
#include "io/json_file.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr int protocol_version = 1;

/// In the order of `Answer::Kind`.
constexpr std::array<std::string_view, 3> answer_keys = {"output", "rejected", "unsupported"};

std::string line_of(json::Object members) {
  return json::serialize(std::move(members), json::Layout::one_line) + '\n';
}

std::string answer_line(Adapter& adapter, const Request& request) {
  try {
    return write_answer(request.id, adapter.convert(request.conversion, request.input));
  } catch (const Unavailable& reason) {
    return line_of({{"id", request.id}, {"unavailable", reason.what()}});
  }
}

class Message {
 public:
  explicit Message(std::string_view line) : line_(line) {
    constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    Findings findings;
    value_ = json::parse(line, findings).value_or(json::Value());
    if (value_.as<json::Object>() == nullptr) {
      fail("is not a JSON object on one line; logs belong on standard error");
    }
  }

  [[noreturn]] void fail(std::string_view fault) const {
    throw AdapterError(fmt::format("the line {} {}", quote(line_), fault));
  }

  /// Null counts as absent, since many JSON libraries write it for an unset field.
  bool has(std::string_view key) const { return value_.find(key) && !value_.find(key)->is_null(); }

  template <class T>
  const T& get(std::string_view key, std::string_view type) const {
    if (!has(key) || !value_.find(key)->as<T>()) fail(fmt::format("has no {} \"{}\"", type, key));
    return *value_.find(key)->as<T>();
  }

  const std::string& text(std::string_view key) const { return get<std::string>(key, "string"); }

  std::string bytes(std::string_view key) const {
    auto decoded = from_base64(text(key));
    if (!decoded) fail(fmt::format("has an \"{}\" that is not base64", key));
    return *std::move(decoded);
  }

  Conversion conversion(std::string_view from, std::string_view to) const {
    const auto named = conversion_by_names(from, to);
    if (!named)
      fail(fmt::format("names the unknown format {}", quote(medium_by_name(to) ? from : to)));
    return *named;
  }

  void require_protocol() const {
    const Number stated = get<Number>("protocol", "number");
    if (stated != Number(protocol_version)) {
      fail(fmt::format("is of protocol {}, not {}", stated.text(), protocol_version));
    }
  }

 private:
  std::string_view line_;
  json::Value value_;
};

}  // namespace

std::string write_hello() { return line_of({{"protocol", protocol_version}}); }

void read_hello(std::string_view line) { Message(line).require_protocol(); }

json::Value greeting_of(const Identity& identity) {
  json::Array conversions;
  for (const auto [from, to] : identity.conversions) {
    conversions.emplace_back(json::Array{name(from), name(to)});
  }
  json::Object greeting = {{"protocol", protocol_version},
                           {"name", identity.name},
                           {"version", identity.version},
                           {"conversions", std::move(conversions)}};
  if (!identity.lacks.empty()) greeting.push_back({"lacks", json_list(identity.lacks)});
  return greeting;
}

std::string write_identity(const Identity& identity) {
  return line_of(*greeting_of(identity).as<json::Object>());
}

Identity read_identity(std::string_view line) {
  const Message message(line);
  message.require_protocol();
  Identity identity{message.text("name"), message.text("version")};
  for (const json::Value& item : message.get<json::Array>("conversions", "list")) {
    const auto* pair = item.as<json::Array>();
    if (!pair || pair->size() != 2 || !pair->front().as<std::string>() ||
        !pair->back().as<std::string>()) {
      message.fail(R"(has a conversion that is not a pair such as ["xml", "json"])");
    }
    identity.conversions.push_back(
        message.conversion(*pair->front().as<std::string>(), *pair->back().as<std::string>()));
  }
  if (!message.has("lacks")) return identity;
  for (const json::Value& item : message.get<json::Array>("lacks", "list")) {
    if (!item.as<std::string>()) message.fail(R"(has an item in "lacks" that is not a string)");
    identity.lacks.push_back(*item.as<std::string>());
  }
  return identity;
}

std::string write_request(const Request& request) {
  return line_of({{"id", request.id},
                  {"from", name(request.conversion.from)},
                  {"to", name(request.conversion.to)},
                  {"input", to_base64(request.input)}});
}

Request read_request(std::string_view line) {
  const Message message(line);
  return {message.text("id"), message.conversion(message.text("from"), message.text("to")),
          message.bytes("input")};
}

std::string write_answer(std::string_view id, const Answer& answer) {
  const bool is_output = answer.kind == Answer::Kind::output;
  return line_of({{"id", id},
                  {std::string(answer_keys.at(static_cast<std::size_t>(answer.kind))),
                   is_output ? to_base64(answer.text) : answer.text}});
}

Answer read_answer(std::string_view line, std::string_view id) {
  const Message message(line);
  if (message.text("id") != id) {
    message.fail(fmt::format("answers the wrong id: the request had \"{}\"", id));
  }
  const auto present = [&](std::string_view key) { return message.has(key); };
  if (std::ranges::none_of(answer_keys, present) && present("unavailable"))
    throw Unavailable(printable(collapse(message.text("unavailable").substr(0, 400))));
  if (std::ranges::count_if(answer_keys, present) != 1) {
    message.fail(R"(must have exactly one of "output", "rejected" and "unsupported")");
  }
  const auto key = std::ranges::find_if(answer_keys, present);
  const auto kind = static_cast<Answer::Kind>(key - answer_keys.begin());
  return {kind, kind == Answer::Kind::output ? message.bytes(*key) : message.text(*key)};
}

void serve(Adapter& adapter, std::istream& in, std::ostream& out) {
  bool greeted = false;
  for (std::string line; out && std::getline(in, line);) {
    if (trim(line).empty()) continue;
    if (greeted) {
      out << answer_line(adapter, read_request(line));
    } else {
      read_hello(line);
      out << write_identity(adapter.identity());
      greeted = true;
    }
    out.flush();
  }
}

}  // namespace pidflo::conformance
