#pragma once

#include "lang/plener/tokens.h"
#include "lang/source/source_manager.h"

namespace plener {

/// The lexemes [first, end).
struct FormExtent {
  std::size_t first;
  std::size_t end;
  bool isSound; ///< It fits the grammar and the stated limits, so the parser needs no recovery.
};

/// Cuts a file's lexemes into top-level forms, and reports what is wrong with each. `partners` is
/// what pairBrackets gives.
std::vector<FormExtent> findForms(std::span<const Lexeme> lexemes,
                                  std::span<const std::uint32_t> partners, const SourceFile& file,
                                  Diagnostics& diagnostics);

} // namespace plener
