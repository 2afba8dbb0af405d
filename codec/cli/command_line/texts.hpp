#pragma once

#include <string>

#include "command_line.hpp"

// The texts in which a program describes itself.

namespace pidflo::command_line {

std::string help(const Program& program);
std::string help(const Program& program, const Command& command);

/// In man(7) markup.
std::string manual_page(const Program& program);

std::string bash_completion(const Program& program);
std::string zsh_completion(const Program& program);

}  // namespace pidflo::command_line
