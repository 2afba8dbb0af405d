#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model_edits.hpp"

// Edits to XML text and TLV streams. They are as naive as the code that they imitate.

namespace pidflo::mutants {

bool contains(std::string_view text, std::string_view part);

/// Moves the bytes from `begin` up to `end` to the earlier offset `to`.
void move_forward(std::string& text, std::size_t to, std::size_t begin, std::size_t end);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// Edits what stands between the tags of each element with this local name.
void each_content(std::string& xml, std::string_view local_name, const Edit<std::string>& edit);

/// Edits each word of a list, and leaves single blanks between them.
void each_word(std::string& list, const Edit<std::string>& edit);

struct Tlv {
  int type = 0;
  std::string value;
};

/// Edits the outer list of a stream with one-byte lengths. Leaves a truncated stream alone.
void edit_tlvs(std::string& stream, const Edit<std::vector<Tlv>>& edit, int type_bytes = 1);
void each_tlv(std::string& stream, const Edit<Tlv>& edit, int type_bytes = 1);

/// Stably sorts each run of neighbours that `belongs` accepts.
template <class Belongs, class Rank>
void sort_runs(std::vector<Tlv>& tlvs, Belongs belongs, Rank rank) {
  for (auto begin = tlvs.begin(); begin != tlvs.end();) {
    begin = std::find_if(begin, tlvs.end(), belongs);
    const auto end = std::find_if_not(begin, tlvs.end(), belongs);
    for (auto next = begin; next != end; ++next) {
      std::rotate(std::ranges::upper_bound(begin, next, rank(*next), {}, rank), next, next + 1);
    }
    begin = end;
  }
}

}  // namespace pidflo::mutants
