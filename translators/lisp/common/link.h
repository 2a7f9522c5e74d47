#pragma once

#include "translators/lisp/common/expander.h"
#include "translators/lisp/common/lower.h"

namespace plener::lisp {

/// Expands the library's own text, which a program's declarations never touch.
struct LibraryExpander {
  explicit LibraryExpander(bool strict = false)
      : environment{.dialect = Environment::Dialect::Library,
                    .strict = strict,
                    .reading = {.serial = "LL"}} {}

  Environment environment;
  Expander expander{environment, nullptr};
};

/// Translates the parts of the library that a program reaches, each once.
class Linker {
public:
  /// What one name brought in.
  struct Part {
    std::vector<Node> forms;
    std::vector<Need> needs;
  };

  Linker(LibraryExpander& library, Style style) : library_(library), style_(std::move(style)) {
    style_.isLibrary = true;
  }

  /// Null if it is not the library's.
  const Part* link(const Need& need);
  /// What has been linked since this was last asked: the functions, and then each variable after
  /// those that its value needs.
  std::vector<Node> take();

private:
  LibraryExpander& library_;
  Style style_;
  std::map<const LibraryEntry*, Part> parts_;
  std::vector<Part*> functions_;
  std::vector<Part*> variables_;
};

} // namespace plener::lisp
