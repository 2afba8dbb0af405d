#include "carrier/capture/fragments.hpp"

#include <cstdlib>

#include "carrier/message/message.hpp"

namespace pidflo::carrier {
namespace {

// Ids are reused. Joining a stale piece to a new datagram could make a place that nobody sent.
constexpr std::int64_t reassembly_seconds = 30;

constexpr std::size_t max_datagram = 65535;

std::size_t piece_hash(std::size_t offset, std::string_view bytes) {
  return std::hash<std::string_view>()(bytes) ^ offset;
}

/// RFC 768. The zeros after an IPv4 address add nothing, so one sum serves both IP versions.
bool fails_udp_checksum(const Datagram& datagram) {
  constexpr std::uint32_t udp = 17;
  if (datagram.protocol != udp || Packet{datagram.bytes}.u16(6) == 0) return false;
  const auto& [source, destination] = datagram.addresses;
  std::uint64_t sum = udp + datagram.bytes.size();
  for (const Packet part :
       {Packet{{source.data(), source.size()}}, Packet{{destination.data(), destination.size()}},
        Packet{datagram.bytes}}) {
    for (std::size_t at = 0; at < part.size(); at += 2) sum += part.u16(at);
  }
  return sum % 0xffff != 0;
}

}  // namespace

bool Assembly::contradicts(std::size_t offset, std::string_view bytes) const {
  for (const auto& [start, piece] : pieces_) {
    const std::size_t from = std::max(start, offset);
    const std::size_t to = std::min(start + piece.size(), offset + bytes.size());
    if (from >= to) continue;
    if (piece.compare(from - start, to - from, bytes.substr(from - offset, to - from)) != 0) {
      return true;
    }
  }
  return false;
}

std::string Assembly::unbroken_start() const {
  std::string bytes;
  for (const auto& [start, piece] : pieces_) {
    if (start > bytes.size()) break;
    if (start + piece.size() > bytes.size()) bytes.append(piece, bytes.size() - start);
  }
  return bytes;
}

void Assembly::clear() {
  datagram_.reset();
  pieces_.clear();
  size_.reset();
  received_ = memory_ = 0;
}

void Assembly::add(const Fragment& fragment, Report& report, std::vector<Datagram>& out) {
  const IpPayload& payload = fragment.payload;
  const std::string_view bytes = payload.packet.bytes;
  if (std::abs(fragment.seconds - started_) > reassembly_seconds) {
    give_up(report, out);
    joined_.clear();
  }
  if (!datagram_ && std::ranges::count(joined_, piece_hash(fragment.offset, bytes)) > 0) return;
  if (contradicts(fragment.offset, bytes)) {
    report.count(Blind::bad_fragments, payload.frame);
    give_up(report, out);
  }
  if (!datagram_) {
    datagram_ = Datagram{payload.addresses, payload.protocol};
    started_ = fragment.seconds;
  }
  datagram_->frame = payload.frame;
  if (!fragment.more) size_ = fragment.offset + payload.packet.size();
  if (std::string& piece = pieces_[fragment.offset]; bytes.size() >= piece.size()) {
    received_ += bytes.size() - piece.size();
    memory_ = received_ + pieces_.size() * piece_cost;
    piece = bytes;
  }
  if (!size_ || received_ < *size_) return;
  datagram_->bytes = unbroken_start();
  if (datagram_->bytes.size() < *size_) return;
  datagram_->bytes.resize(*size_);
  // It is read all the same, since anonymising a capture also spoils the checksum.
  if (fails_udp_checksum(*datagram_) && find_start_line(datagram_->bytes)) {
    report.count(Blind::bad_checksum, payload.frame);
  }
  out.push_back(std::move(*datagram_));
  joined_.clear();
  for (const auto& [start, piece] : pieces_) joined_.push_back(piece_hash(start, piece));
  clear();
}

void Assembly::give_up(Report& report, std::vector<Datagram>& out) {
  if (!datagram_) return;
  datagram_->bytes = unbroken_start();
  if (datagram_->bytes.empty()) {
    std::string rest;
    for (const auto& [start, piece] : pieces_) rest += piece;
    if (auto stray = report_stray_location(rest)) report.add(std::move(*stray), datagram_->frame);
    if (is_text(rest)) {
      report.count(Blind::lost_fragments, datagram_->frame);
    } else {
      report.count(Blind::opaque, datagram_->frame, "an IP datagram without its first fragment");
    }
  } else {
    const std::size_t size = std::max(size_.value_or(max_datagram), datagram_->bytes.size());
    datagram_->missing = size - datagram_->bytes.size();
    out.push_back(std::move(*datagram_));
  }
  clear();
}

std::vector<Datagram> Fragments::add(const Fragment& fragment) {
  const IpPayload& payload = fragment.payload;
  std::vector<Datagram> out;
  assemblies_.update(
      {std::uint64_t{payload.protocol} << 32 | fragment.id, payload.addresses},
      [&](Assembly& assembly) { assembly.add(fragment, report_, out); },
      [&](Assembly& assembly) { assembly.give_up(report_, out); });
  return out;
}

std::vector<Datagram> Fragments::finish() {
  std::vector<Datagram> out;
  assemblies_.clear([&](Assembly& assembly) { assembly.give_up(report_, out); });
  return out;
}

}  // namespace pidflo::carrier
