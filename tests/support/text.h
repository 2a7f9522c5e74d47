#pragma once

#include "lang/source/source_manager.h"

namespace plener::testing {

/// A UTF-8 text in a source manager of its own, with a place for its diagnostics.
struct Text {
  explicit Text(std::string_view text, std::string name = "main.plan")
      : file(*sources.add(std::move(name), text, Encoding::Utf8, diagnostics)) {}

  /// The first occurrence of `part`.
  Span spanOf(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(file.text().find(part));
    return {file.id(), begin, static_cast<std::uint32_t>(begin + part.size())};
  }

  /// "1:5 unclosed-bracket, 2:1 malformed-token".
  std::string faults() const {
    std::string list;
    for (const Diagnostic& diagnostic : diagnostics) {
      const auto [line, column] = file.locate(diagnostic.span.begin);
      list += list.empty() ? "" : ", ";
      list += std::to_string(line) + ":" + std::to_string(column) + " " + diagnostic.code;
    }
    return list;
  }

  SourceManager sources;
  Diagnostics diagnostics;
  const SourceFile& file;
};

inline std::string repeat(std::string_view text, std::size_t count) {
  std::string result;
  for (; count > 0; --count)
    result += text;
  return result;
}

} // namespace plener::testing
