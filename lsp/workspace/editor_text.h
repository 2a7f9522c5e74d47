#pragma once

#include "lsp/workspace/positions.h"

/// A text as an editor holds it: UTF-8, in which LF, CRLF and CR each end a line.
namespace plener::lsp {

void replaceRange(std::string& text, Range range, std::string_view replacement, Columns columns);

/// The text as a SourceFile wants it. Every character keeps its line, and its place in that.
DecodedText toSourceText(std::string_view text);

/// `text` has LF line ends.
std::string withLineEnds(std::string_view text, std::string_view lineEnd);

} // namespace plener::lsp
