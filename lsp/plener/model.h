#pragma once

#include "lang/plener/builtins.h"
#include "lang/plener/check/examination.h"
#include "lsp/analysis/analysis.h"

#include <map>

namespace plener::lsp::plan {

using check::Definition;
using check::DefinitionType;

/// A DEFINE, a CSET or one of their kin, whose name is written out.
struct Giving {
  const Node* call;
  std::size_t step;
  std::optional<Definition> definition; ///< Of a DEFINE that can be read.

  const Node& name() const { return call->items[1]; }
  bool isConstant() const;
  SymbolKind kind() const;
};

std::optional<Giving> readGiving(const Node& node, std::size_t step);

/// A checked program with the files that it loads, and where each global name gets a meaning.
class Model {
public:
  Model(const check::Examination& examination, const SourceManager& sources);

  const SourceManager& sources() const { return sources_; }
  const check::Script& script() const { return examination_.script; }
  const check::Outline& outline() const { return examination_.outline; }

  /// In the order of the steps.
  std::span<const Giving> givingsOf(std::string_view name) const;
  const std::map<std::string_view, std::vector<Giving>>& givings() const { return givings_; }
  /// The one that is likeliest to hold at a step: the latest so far, or else the first.
  const Giving* givingAt(std::string_view name, std::size_t step) const;

  /// Whether data may be run as code, or give the name of a procedure to call.
  bool runsData() const { return runsData_; }
  /// Whether the node is in a Plэнер file, and not a translator's work.
  bool isWritten(const Node& node) const;
  /// Whether the text at a span is that name. A translator may have made the name up.
  bool spells(Span span, std::string_view name) const;

private:
  void collect(const Node& node, std::size_t step);

  const check::Examination& examination_;
  const SourceManager& sources_;
  std::map<std::string_view, std::vector<Giving>> givings_;
  mutable std::map<FileId, bool> isPlener_;
  bool runsData_ = false;
};

} // namespace plener::lsp::plan
