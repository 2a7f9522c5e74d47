#pragma once

#include "lang/sigma/syntax.h"
#include "lang/sigma/text/parse_tree.h"

/// From ANTLR's trees, with no misfit in them, to the syntax tree. Text that is past a stated limit
/// makes these throw its Diagnostic.
namespace plener::sigma {

/// Without its rows, if it has any.
Item buildItem(const SourceFile& file, Grammar::ItemContext* tree);

Row buildRow(const SourceFile& file, Grammar::RowContext* tree);

Diagnostic nestingFault(Span span);

} // namespace plener::sigma
