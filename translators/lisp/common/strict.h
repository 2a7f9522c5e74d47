#pragma once

#include "lang/source/diagnostic.h"
#include "translators/lisp/common/link.h"

namespace plener::lisp {

/// Refuses each place in a program whose translation, or the library behind it, needs more than the
/// book's Plэнер.
class StrictCheck {
public:
  StrictCheck(Linker& linker, const Operators& operators, Diagnostics& diagnostics)
      : linker_(linker), operators_(operators), diagnostics_(diagnostics) {}

  /// Before the linker's forms are taken.
  void run(const Lowered& lowered);

private:
  void checkOwn(const Node& form, Span outer);
  std::optional<std::string> extensionBehind(const Need& need);
  void refuse(Span span, const std::string& extension, std::string_view purpose = "");

  Linker& linker_;
  const Operators& operators_;
  Diagnostics& diagnostics_;
  Spellings waysOfPrinting_;
};

} // namespace plener::lisp
