#include "carrier/capture/tcp.hpp"

#include <cstdlib>

#include "carrier/lines.hpp"

namespace pidflo::carrier {
namespace {

enum TcpFlag : std::uint32_t { fin_flag = 1, syn_flag = 2, reset_flag = 4, ack_flag = 16 };

/// How much may wait behind a gap.
constexpr std::size_t max_pending = std::size_t{1} << 20;

/// Further than any window reaches in practice.
constexpr std::int64_t max_sequence_jump = std::int64_t{64} << 20;

}  // namespace

/// Sequence numbers wrap; positions do not.
std::int64_t TcpFlow::position(std::uint32_t sequence) const {
  return next_ + static_cast<std::int32_t>(sequence - *base_ - static_cast<std::uint32_t>(next_));
}

bool TcpFlow::belongs_to_new_connection(const Segment& segment) const {
  if (!base_) return false;
  if (segment.syn) return closed_ || segment.sequence != *base_;
  return std::abs(position(segment.sequence) - next_) > max_sequence_jump;
}

void TcpFlow::add(const Segment& segment, Report& report) {
  if (belongs_to_new_connection(segment)) {
    finish("a new connection takes over its ports", report);
    *this = TcpFlow();
  }
  if (!base_) base_ = segment.sequence;
  const std::int64_t at = position(segment.sequence);
  if (reading_ && at < first_) read_early_bytes(at, segment, report);
  if (reading_ && at <= next_) {
    deliver(at, segment, report);
    deliver_pending(report);
    return;
  }
  hold(at, segment);
  const std::string_view bytes = segment.data.bytes;
  if (!reading_ && (segment.syn || !is_text(bytes) || find_start_line(bytes))) {
    jump_to_pending(report);
  }
  while (pending_memory_ > max_pending) jump_to_pending(report);
}

/// Bytes from before the point where reading began are new, however like a retransmission they
/// look.
void TcpFlow::read_early_bytes(std::int64_t at, const Segment& segment, Report& report) {
  MessageStream early;
  early.add(segment.data.bytes.substr(0, first_ - at), segment.frame, report);
  early.cut("it came after the bytes that follow it, at the start of the capture", report);
  if (at + static_cast<std::int64_t>(segment.data.size()) >= first_) first_ = at;
}

void TcpFlow::hold(std::int64_t at, const Segment& segment) {
  const auto [slot, added] = pending_.try_emplace(at);
  Piece& piece = slot->second;
  if (added) pending_memory_ += piece_cost;
  if (!added && segment.data.bytes.size() <= piece.bytes.size()) return;
  pending_memory_ += segment.data.bytes.size() - piece.bytes.size();
  piece = {std::string(segment.data.bytes), segment.data.missing, segment.fin, segment.frame};
}

void TcpFlow::deliver(std::int64_t at, const Segment& segment, Report& report) {
  const Packet fresh = segment.data.after(next_ - at);
  next_ += static_cast<std::int64_t>(fresh.size());
  stream_.add(fresh.bytes, segment.frame, report);
  stream_.skip(fresh.missing, segment.frame, report);
  if (segment.fin && at + static_cast<std::int64_t>(segment.data.size()) == next_) {
    stream_.close(report);
    closed_ = true;
  }
}

void TcpFlow::deliver_pending(Report& report) {
  while (!pending_.empty() && pending_.begin()->first <= next_) {
    const auto node = pending_.extract(pending_.begin());
    const Piece& piece = node.mapped();
    pending_memory_ -= piece_cost + piece.bytes.size();
    deliver(node.key(),
            {.fin = piece.fin, .data = {piece.bytes, piece.missing}, .frame = piece.frame}, report);
  }
}

void TcpFlow::jump_to_pending(Report& report) {
  const auto& [at, piece] = *pending_.begin();
  if (reading_) {
    stream_.skip(at - next_, piece.frame, report);
  } else {
    first_ = at;
  }
  next_ = at;
  reading_ = true;
  deliver_pending(report);
}

void TcpFlow::acknowledge(std::uint32_t sequence, Report& report) {
  while (waiting() && position(sequence) > pending_.begin()->first) jump_to_pending(report);
}

void TcpFlow::finish(std::string_view why, Report& report) {
  while (waiting()) jump_to_pending(report);
  stream_.cut(why, report);
}

// RFC 9293 §3.1
void TcpFlows::add(const IpPayload& payload) {
  const Packet& packet = payload.packet;
  const std::size_t header_size = std::size_t{4} * (packet.u8(12) >> 4);
  if (!packet.has(14) || header_size < 20) return;
  const std::uint32_t flags = packet.u8(13);
  const auto evict = [&](TcpFlow& flow) {
    flow.finish("too many connections were open at once to wait for the rest", report_);
  };

  FlowKey reverse{packet.u16(2) << 16 | packet.u16(0), payload.addresses};
  std::swap(reverse.addresses.source, reverse.addresses.destination);
  if (const TcpFlow* peer = flows_.find(reverse); peer && peer->waiting() && (flags & ack_flag)) {
    flows_.update(reverse, [&](TcpFlow& flow) { flow.acknowledge(packet.u32(8), report_); }, evict);
  }

  const bool syn = (flags & syn_flag) != 0;
  const Segment segment{packet.u32(4) + (syn ? 1 : 0), syn, (flags & fin_flag) != 0,
                        packet.after(header_size), payload.frame};
  const FlowKey key{packet.u32(0), payload.addresses};
  if ((flags & reset_flag) != 0) {
    if (flows_.find(key) == nullptr) return;
    flows_.update(
        key, [&](TcpFlow& flow) { flow.finish("the connection is reset", report_); }, evict);
  } else if (segment.syn || segment.fin || segment.data.size() > 0) {
    flows_.update(key, [&](TcpFlow& flow) { flow.add(segment, report_); }, evict);
  }
}

void TcpFlows::finish() {
  flows_.clear([&](TcpFlow& flow) { flow.finish("the capture holds no more of it", report_); });
}

}  // namespace pidflo::carrier
