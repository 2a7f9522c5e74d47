#pragma once

#include "lsp/analysis/analysis.h"

namespace plener::lsp {

/// Its lines count from 0.
struct Fold {
  std::uint32_t firstLine;
  std::uint32_t lastLine;
  bool isComment;
};

/// The phrases and the runs of comments that take several lines; at most one starts on a line.
std::vector<Fold> findFolds(Analysis& analysis);

/// What a selection grows through from a cursor, outermost first. It is never empty.
std::vector<Span> findSelections(Analysis& analysis, Offset offset);

} // namespace plener::lsp
