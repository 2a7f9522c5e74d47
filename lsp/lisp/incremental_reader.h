#pragma once

#include "lang/lisp/syntax.h"
#include "lsp/analysis/pieces.h"

namespace plener::lsp::lisp_support {

/// A lisp::TextReader that parses only the top-level forms that have changed since its last use.
class IncrementalReader {
public:
  IncrementalReader();

  lisp::Text operator()(const SourceFile& file, Diagnostics& faults, lisp::Dots dots);

private:
  PieceParser<lisp::Text> forms_;
  PieceParser<lisp::Text> doublets_;
};

} // namespace plener::lsp::lisp_support
