#pragma once

#include "lang/plener/syntax.h"
#include "lang/source/diagnostic.h"

#include <functional>

namespace plener::check {

enum class Fault : std::uint8_t {
#define FAULT(id, ...) id,
#include "lang/plener/check/faults.def"
};

std::string_view codeOf(Fault fault);

/// What surrounds a piece of code, as far as that decides how its faults are reported.
struct Setting {
  bool quiet = false;  ///< In a damaged form, or in a loaded file, which is checked on its own.
  bool caught = false; ///< In the first argument of CATCH.
  const Note* doubt = nullptr; ///< Why an error here is not sure, if it is not.
};

struct Finding {
  Fault fault;
  Span span;
  std::string message;
  std::vector<Note> notes = {};
  std::optional<Fix> fix = {};
  bool misspelt = false;
};

using Names = std::vector<std::string_view>;

/// Turns findings into diagnostics.
class Reporter {
public:
  void report(const Setting& setting, Finding finding);

  /// Adds a note and a fix if `name`, an identifier or a reference, is close to a known name, and
  /// gives that name. Each search is linear in the known names, so after much of it `known` is no
  /// longer asked.
  std::optional<std::string> suggestName(Finding& finding, const Node& name,
                                         const std::function<Names()>& known);

  /// In source order.
  Diagnostics finish() &&;

private:
  Diagnostics diagnostics_;
  std::size_t namesCompared_ = 0;
};

} // namespace plener::check
