#pragma once

#include "lsp/analysis/analysis.h"
#include "lsp/lisp/names.h"

/// Each of these is in a file of its own.
namespace plener::lsp::lisp_support {

Structure structureOf(const TextMap& map);
std::optional<Hover> hoverAt(const Names& names, const Program& translation,
                             const SourceManager& sources, Offset offset);
Completions completeAt(const Names& names, Offset offset);
std::optional<Signature> signatureAt(const Names& names, Offset offset);
std::vector<QuickFix> fixesFor(const Names& names, const Diagnostic& diagnostic);

/// The part of a translation that the text at `span` has become, laid out and cut to the size of a
/// hover. Empty if it has left no code of its own.
std::string excerptOf(const Program& translation, const SourceManager& sources, Span span);

} // namespace plener::lsp::lisp_support
