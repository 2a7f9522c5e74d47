#pragma once

#include "lang/sigma/declarations.h"
#include "lang/sigma/text/word.h"
#include "lsp/analysis/analysis.h"

namespace plener::lsp::sigma_support {

using sigma::Word;
using Words = std::span<const Word>;

/// A file as it is written, faults and all.
class Source {
public:
  Source(const SourceManager& sources, sigma::Specification parsed, std::vector<Word> words);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  const SourceManager& sources() const { return sources_; }
  const SourceFile& file() const { return file_; }
  /// In source order. The head of a damaged declaration is among them, with the span of it all.
  std::span<const sigma::Item> items() const { return tree_.items; }
  std::span<const sigma::DamagedItem> damaged() const { return damaged_; }
  std::span<const sigma::Comment> comments() const { return tree_.comments; }
  const sigma::Declarations& declarations() const { return declarations_; }
  bool uses(sigma::Use::Feature feature) const { return tree_.uses(feature); }
  Words words() const { return words_; }

  /// These give null if there is none. Between two, the cursor is on the second.
  const sigma::Item* itemAt(Offset offset) const;
  const Word* wordAt(Offset offset) const;
  const sigma::DamagedItem* damageAt(Offset offset) const;
  /// The parameter in braces that a name stands for at a place.
  const sigma::Parameter* parameterAt(Offset offset, std::string_view name) const;
  Words wordsIn(Span span) const;

  std::string_view textOf(Span span) const;
  std::string_view textOf(const Word& word) const { return textOf(word.span); }
  /// The text of the word so many places after this one; empty beyond the ends of the file.
  std::string_view textNear(const Word& word, std::ptrdiff_t distance) const;
  /// On one line, and not too long for a message.
  std::string excerpt(Span span) const;
  /// The comment just above an item.
  std::string commentOn(Span item) const;

private:
  const SourceManager& sources_;
  const SourceFile& file_;
  std::vector<sigma::DamagedItem> damaged_;
  sigma::Specification tree_;
  sigma::Declarations declarations_;
  std::vector<Word> words_;
};

} // namespace plener::lsp::sigma_support
