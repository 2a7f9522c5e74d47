#pragma once

#include "lsp/lisp/vocabulary.h"

#include <set>

namespace plener::lisp {
class Translator;
}

namespace plener::lsp::lisp_support {

/// A symbol may have a meaning of each kind at once.
enum class Space : std::uint8_t { Operator, Variable, Label, Type, Slot };

/// One meaning of a symbol.
struct Meaning {
  Space space;
  Symbol symbol;
  Span place = {};            ///< Of its first definition.
  const Spot* form = nullptr; ///< The form that makes that definition or binding.
  std::optional<LambdaList> parameters = {};
  Offset visibleFrom = 0; ///< For a local one, within its form.
  bool isImplied = false; ///< Its name is not written where it is defined.

  bool isKnown() const { return symbol.isBuiltin || place.known(); }
};

/// What the names of a file mean. The functions below fill it in.
class Names {
public:
  explicit Names(const TextMap& map) : map_(map), claims_(map.spots().size()) {}

  const TextMap& map() const { return map_; }
  Index index() const;

  const std::vector<Meaning>& meanings() const { return meanings_; }
  const Meaning& operator[](SymbolId id) const { return meanings_[id]; }
  Meaning& operator[](SymbolId id) { return meanings_[id]; }
  /// What a written name has been found to mean.
  std::optional<SymbolId> at(const Spot& name) const { return claims_[map_.numberOf(name)]; }
  /// Only if the program defines or uses it, and it is not built in.
  std::optional<SymbolId> findOwn(Space space, std::string_view name) const;
  /// Only if the program defines it.
  std::optional<SymbolId> findDefined(Space space, std::string_view name) const;
  /// The local names that a form brings into scope.
  std::span<const SymbolId> boundBy(const Spot& form) const;
  /// The local names that can be used at a cursor, the innermost first.
  std::vector<SymbolId> visibleAt(Offset offset) const;
  /// Its documentation string, or else the comment above it.
  std::string documentationOf(const Meaning& meaning) const;

  SymbolId global(Space space, std::string_view name);
  /// The same place and name give the same one again, since a macro may repeat its argument.
  SymbolId local(Space space, SymbolKind kind, std::string_view name, Span place);
  /// Brings it into scope in `form`, unless it has a form already.
  void bind(SymbolId id, const Spot& form, Offset visibleFrom);
  /// Gives a global one its first definition. `parameters` may be null.
  void define(SymbolId id, SymbolKind kind, Span place, const Spot* form, const Spot* parameters);

  /// A written name that has a second meaning has it only by implication.
  void add(const Spot& name, SymbolId id, Occurrence::Role role);
  void addImplied(Span span, SymbolId id, Occurrence::Role role);
  bool isImpliedSomewhere(SymbolId id) const { return implied_.contains(id); }

  /// The forms that the translator has made no sense of.
  void spoil(const Spot& form) { spoiled_.insert(&form); }
  bool isSpoiled(const Spot& form) const { return spoiled_.contains(&form); }

private:
  const TextMap& map_;
  std::vector<Meaning> meanings_;
  std::vector<Occurrence> occurrences_;
  std::vector<std::optional<SymbolId>> claims_; ///< For each spot.
  std::map<std::pair<Space, std::string>, SymbolId> globals_;
  std::map<std::tuple<Offset, Space, std::string>, SymbolId> locals_;
  std::map<const Spot*, std::vector<SymbolId>> scopes_;
  std::set<const Spot*> spoiled_;
  std::set<SymbolId> implied_;
};

/// The symbol's name as the reader takes it, without any package.
std::string nameOf(const Spot& name);

/// Common Lisp: what the translator has resolved.
void findResolvedNames(const lisp::Translator& translator, Names& names);
/// Then the names that are in no code of its: in templates, declarations and faulty forms.
void findLooseNames(Names& names);
/// Then those that are quoted.
void findNamesInData(Names& names);
/// Then the keywords that are named after variables.
void findKeywords(Names& names);

/// Base Lisp and LISP 1.5, whose scope is dynamic.
void findDynamicNames(Names& names);

} // namespace plener::lsp::lisp_support
