#include <fmt/format.h>

#include "texts.hpp"
#include "wording.hpp"

namespace pidflo::command_line {
namespace {

/// One line of text in which roff sees no markup, and whose dashes and quotes can be pasted.
std::string roff(std::string_view text) {
  std::string line = text.starts_with('.') ? R"(\&)" : "";
  for (const char c : text) {
    line += c == '\\' ? R"(\e)" : c == '-' ? R"(\-)" : c == '\'' ? R"(\(aq)" : std::string(1, c);
  }
  return line;
}

std::string tagged_list(const std::vector<Entry>& entries) {
  std::string text;
  for (const Entry& entry : entries) {
    text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(entry.term), roff(entry.meaning));
  }
  return text;
}

std::string subsection(const Program& program, const Command& command) {
  std::string text = fmt::format(".SS \"{}\"\n{}.\n{}", roff(synopsis(program, command)),
                                 roff(command.purpose), tagged_list(entries_of(command.options)));
  if (!command.failure.empty())
    text += fmt::format(".PP\nExit code 1: {}.\n", roff(command.failure));
  return text + fmt::format(".PP\nExample:\n.IP\n.EX\n{}\n.EE\n", roff(command.example));
}

}  // namespace

std::string manual_page(const Program& program) {
  std::string synopses;
  std::string commands;
  for (const Command& command : program.commands) {
    synopses += roff(synopsis(program, command)) + "\n.br\n";
    commands += subsection(program, command);
  }
  return fmt::format(R"(.TH {name} 1 "" "pidflo {version}" "User Commands"
.nh
.ad l
.SH NAME
{name} \- {purpose}
.SH SYNOPSIS
{synopses}.SH OPTIONS
{options}.SH COMMANDS
{commands}.SH "EXIT STATUS"
{exit_codes}.SH "SEE ALSO"
.BR {see_also} (1)
)",
                     fmt::arg("name", roff(program.name)), fmt::arg("version", program.version),
                     fmt::arg("purpose", roff(program.purpose)), fmt::arg("synopses", synopses),
                     fmt::arg("options", tagged_list(entries_of(program_options()))),
                     fmt::arg("commands", commands),
                     fmt::arg("exit_codes", tagged_list(exit_codes(program.failure))),
                     fmt::arg("see_also", roff(program.see_also)));
}

}  // namespace pidflo::command_line
