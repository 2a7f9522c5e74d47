#pragma once

#include "lang/source/source_manager.h"

namespace plener {

/// `FILE:LINE:COLUMN: error: cause`, the source line with a caret under the span, then the notes,
/// one line each. Ends with a line end.
std::string renderText(const Diagnostic& diagnostic, const SourceManager& sources, bool colour);

/// One JSON array, for `--format json`: an object a line, with `file`, `line`, `column`, `end`,
/// `severity`, `code`, `message`, `notes` and `fix`. Ends with a line end.
std::string renderJson(const Diagnostics& diagnostics, const SourceManager& sources);

} // namespace plener
