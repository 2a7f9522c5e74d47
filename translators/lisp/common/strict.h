#pragma once

#include "lang/source/diagnostic.h"
#include "translators/lisp/common/link.h"

namespace plener::lisp {

/// Refuses each place in a program whose translation, or the library behind it, needs more than the
/// book's Plэнер.
class StrictCheck {
public:
  StrictCheck(Linker& linker, Diagnostics& diagnostics)
      : linker_(linker), diagnostics_(diagnostics) {}

  /// Before the linker's forms are taken.
  void run(const Lowered& lowered);

private:
  void checkOwn(const Node& form, Span outer);
  std::optional<std::string> extensionBehind(const Need& need);
  void refuse(Span span, std::string message);

  Linker& linker_;
  Diagnostics& diagnostics_;
  Spellings waysOfPrinting_;
};

} // namespace plener::lisp
