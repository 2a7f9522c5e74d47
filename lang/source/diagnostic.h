#pragma once

#include "lang/source/span.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace plener {

enum class Severity { Error, Warning };

/// A remark under a diagnostic: a related place, a suggestion, or one step of a call chain.
struct Note {
  std::string message;
  Span span = {};
};

/// An edit that would mend the fault.
struct Fix {
  Span span;
  std::string replacement;
};

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string code; ///< The kind of fault, for tools: "unknown-procedure".
  Span span;        ///< Unknown for a fault of a whole file; the message then names the file.
  std::string message;
  std::vector<Note> notes = {};
  std::optional<Fix> fix = {};
};

using Diagnostics = std::vector<Diagnostic>;

/// Puts diagnostics, or anything else that has a span, in source order.
template <typename Located>
void sortBySpan(std::vector<Located>& all) {
  std::stable_sort(all.begin(), all.end(),
                   [](const Located& a, const Located& b) { return startsBefore(a.span, b.span); });
}

inline bool hasErrors(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [](const Diagnostic& each) { return each.severity == Severity::Error; });
}

} // namespace plener
