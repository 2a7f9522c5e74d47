#include "lsp/features/quick_fixes.h"

#include "lang/source/spelling.h"
#include "lang/source/unicode.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

namespace plener::lsp {
namespace {

std::string titleOf(std::string_view old, std::string_view replacement) {
  const auto quoted = [](std::string_view text) {
    return std::string("'").append(abbreviate(llvm::StringRef(text).trim())).append("'");
  };
  std::string title;
  if (old.empty())
    return title.append("Insert ").append(quoted(replacement));
  if (replacement.empty())
    return title.append("Remove ").append(quoted(old));
  // "Change X to X" would say nothing.
  if (lookAlike(foldCase(old), foldCase(replacement)))
    return title.append("Replace the Cyrillic or Latin look-alikes: ").append(quoted(replacement));
  return title.append("Change ").append(quoted(old)).append(" to ").append(quoted(replacement));
}

} // namespace

std::vector<QuickFix> findQuickFixes(Analysis& analysis, const Diagnostic& diagnostic) {
  std::vector<QuickFix> fixes;
  if (const auto& fix = diagnostic.fix; fix && fix->span.file == Analysis::fileId)
    fixes.push_back({titleOf(analysis.textOf(fix->span), fix->replacement), {*fix}});
  llvm::append_range(fixes, analysis.moreFixes(diagnostic));
  return fixes;
}

} // namespace plener::lsp
