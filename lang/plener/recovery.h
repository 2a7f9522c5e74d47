#pragma once

#include "lang/plener/syntax_errors.h"

namespace plener {

/// What a form with syntax errors was likely meant to be. A list that lacks its closer ends with
/// its last element, and a malformed token is an identifier. None if it nests past the limit, or
/// is only a spare closer.
std::optional<Node> recoverForm(std::span<const Lexeme> lexemes,
                                std::span<const std::uint32_t> partners, FormExtent extent,
                                const SourceFile& file);

} // namespace plener
