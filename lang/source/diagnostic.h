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

/// A place that no span can name, since its file is not kept as source text: a field of a data
/// file.
struct ExplicitPlace {
  std::string file;
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  /// The line to show, if any, and the bytes of it to mark.
  std::string text = {};
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string code; ///< The kind of fault, for tools: "unknown-procedure".
  Span span;        ///< Unknown for a fault of a whole file; the message then names the file.
  std::string message;
  std::vector<Note> notes = {};
  std::optional<Fix> fix = {};
  std::optional<ExplicitPlace> place = {}; ///< Shown instead of the span, which still sorts it.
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
