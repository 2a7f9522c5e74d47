#pragma once

#include "lsp/sigma/source.h"

namespace plener::lsp::sigma_support {

/// Follows the brackets and scopes of one item from its words alone, so that it works where the
/// item has no tree.
class WordWalk {
public:
  struct Bracket {
    char sign = 0;                ///< None for the item itself.
    const Word* callee = nullptr; ///< Whose arguments it holds, in braces or parentheses.
    std::size_t argument = 0;     ///< The number of commas so far.
    std::size_t outerBinders = 0; ///< How many outlive it.
    /// While a quantifier's variables are being listed in it, the number of binders before them.
    std::optional<std::size_t> listing = {};
    const Word* quantifier = nullptr; ///< The last one in it.
  };

  explicit WordWalk(const Source& source) : source_(&source) {}

  void take(const Word& word);

  /// The first word, if that is the keyword of an item.
  std::string_view keyword() const { return keyword_; }
  /// Before the `:=` of an item that should have one.
  bool isInHead() const { return isInHead_; }
  /// Whether a variable that came next would be declared by a quantifier.
  bool expectsBinder() const { return expectsBinder_; }
  /// The outermost is the item itself.
  std::span<const Bracket> brackets() const { return brackets_; }

  /// The quantified variables that are in scope, the innermost last.
  std::span<const Word* const> binders() const { return binders_; }
  /// Null if the variable is free.
  const Word* binderOf(std::string_view variable) const;
  /// The sort that is written after a variable; empty if there is none.
  std::string_view sortAfter(const Word& variable) const;

private:
  void open(const Word& opener);
  void close();

  const Source* source_;
  std::string_view keyword_;
  bool isInHead_ = false;
  bool expectsBinder_ = false;
  const Word* callee_ = nullptr; ///< Of a bracket that came next.
  std::vector<Bracket> brackets_{{}};
  std::vector<const Word*> binders_;
  std::map<std::string_view, std::vector<const Word*>> bindersByName_;
};

/// Whether an item with this keyword has dynamic variables.
bool isProcedural(std::string_view keyword);

} // namespace plener::lsp::sigma_support
