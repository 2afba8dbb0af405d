#include "byte_edits.hpp"

#include <algorithm>

#include "bytes/byte_reader.hpp"
#include "bytes/byte_writer.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants {

void move_forward(std::string& text, std::size_t to, std::size_t begin, std::size_t end) {
  std::rotate(text.data() + to, text.data() + begin, text.data() + end);
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

void each_content(std::string& xml, std::string_view local_name, const Edit<std::string>& edit) {
  for (std::size_t at = 0; (at = xml.find('<', at)) != std::string::npos;) {
    ++at;
    const std::string name = xml.substr(at, xml.find_first_of(" \t\r\n/>", at) - at);
    if (std::string_view(name).substr(name.find(':') + 1) != local_name) continue;
    const std::size_t start = xml.find('>', at) + 1;
    const std::size_t end = xml.find("</" + name + ">", at);
    if (start == 0 || end == std::string::npos || xml[start - 2] == '/') continue;
    std::string content = xml.substr(start, end - start);
    edit(content);
    xml.replace(start, end - start, content);
    at = start + content.size();
  }
}

void each_word(std::string& list, const Edit<std::string>& edit) {
  const std::string words = collapse(list) + ' ';
  list.clear();
  for (std::size_t at = 0, end = 0; (end = words.find(' ', at)) != std::string::npos;
       at = end + 1) {
    std::string word = words.substr(at, end - at);
    edit(word);
    list += at == 0 ? word : ' ' + word;
  }
}

void edit_tlvs(std::string& stream, const Edit<std::vector<Tlv>>& edit, int type_bytes) {
  std::vector<Tlv> tlvs;
  for (ByteReader reader(stream); !reader.empty();) {
    const int type = type_bytes == 1 ? reader.take_u8().value_or(0) : reader.take_u16().value_or(0);
    const auto length = reader.take_u8();
    const auto value = length ? reader.take(*length) : std::nullopt;
    if (!value) return;
    tlvs.push_back({type, std::string(value->rest())});
  }
  edit(tlvs);

  ByteWriter writer;
  for (const Tlv& tlv : tlvs) {
    if (type_bytes == 2) writer.put_u8(static_cast<std::uint8_t>(tlv.type >> 8));
    writer.put_u8(static_cast<std::uint8_t>(tlv.type));
    writer.put_u8(static_cast<std::uint8_t>(tlv.value.size()));
    writer.put(tlv.value);
  }
  stream = std::move(writer).bytes();
}

void each_tlv(std::string& stream, const Edit<Tlv>& edit, int type_bytes) {
  edit_tlvs(stream, [&](std::vector<Tlv>& tlvs) { std::ranges::for_each(tlvs, edit); }, type_bytes);
}

}  // namespace pidflo::mutants
