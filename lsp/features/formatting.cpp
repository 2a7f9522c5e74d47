#include "lsp/features/formatting.h"

namespace plener::lsp {

std::optional<Fix> findLayoutEdit(Analysis& analysis) {
  const std::optional<std::string> formatted = analysis.formatted();
  std::string_view old = analysis.file().text();
  if (!formatted || *formatted == old)
    return std::nullopt;
  std::string_view now = *formatted;

  const std::string_view sameStart(old.begin(), std::ranges::mismatch(old, now).in1);
  const std::size_t begin = sameStart.rfind('\n') + 1;
  old.remove_prefix(begin);
  now.remove_prefix(begin);

  const std::string_view sameEnd(
      std::mismatch(old.rbegin(), old.rend(), now.rbegin(), now.rend()).first.base(), old.end());
  const std::size_t kept = sameEnd.size() - std::min(sameEnd.find('\n'), sameEnd.size());
  old.remove_suffix(kept);
  now.remove_suffix(kept);
  return Fix{
      {Analysis::fileId, static_cast<Offset>(begin), static_cast<Offset>(begin + old.size())},
      std::string(now)};
}

} // namespace plener::lsp
