#pragma once

#include "lang/sigma/syntax.h"
#include "lang/source/printed_text.h"

namespace plener::sigma {

/// Text in 100 columns that parses to the same tree. Each comment stands above the first item that
/// ends after it begins, or at the end.
PrintedText print(const Specification& specification);

/// As a query prints it.
std::string print(const Constant& constant);

// On one line, for messages.
std::string print(const Term& term);
std::string print(const Formula& formula);
std::string print(const Port& port);
std::string print(const Reference& reference);

/// Whether it is a NAME that is not reserved, and so as a symbol needs no quotes.
bool isName(std::string_view text);

} // namespace plener::sigma
