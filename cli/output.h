#pragma once

#include "cli/commands.h"
#include "lang/source/source_manager.h"

namespace plener::cli {

/// Whether standard error is a terminal, and one that understands escape sequences.
bool errorsGoToScreen();

void prepareOutput();
/// Flushes standard output. Gives `status`, or Failure if what was printed has been lost.
ExitStatus finishOutput(ExitStatus status);

/// On standard error, after whatever has been printed so far.
void report(const Diagnostic& diagnostic, const SourceManager& sources);
/// Gives whether there is an error among them.
bool report(const Diagnostics& diagnostics, const SourceManager& sources);

/// These report an error that has no place in a file, and give the exit status.
ExitStatus failure(const std::string& message);
ExitStatus wrongUsage(const std::string& message);

/// Replaces a file whole or not at all, and reports why if it cannot. "-" is standard output.
ExitStatus save(const std::string& path, std::string_view bytes);

} // namespace plener::cli
