#pragma once

#include "lang/plener/tokens.h"
#include "lang/source/source_manager.h"

namespace plener {

/// Cuts a file's lexemes into top-level forms, reports what is wrong with each, and gives the
/// sound ones. Those fit the grammar and the stated limits, so the parser needs no recovery.
std::vector<std::span<Lexeme>> findSoundForms(std::span<Lexeme> lexemes, const SourceFile& file,
                                              Diagnostics& diagnostics);

} // namespace plener
