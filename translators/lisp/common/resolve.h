#pragma once

#include "translators/lisp/common/tree.h"
#include "translators/lisp/common/usage.h"

#include <map>

namespace plener::lisp {

/// Names the functions that are lifted out of others, `OWNER::NAME`, each differently.
class LiftedNames {
public:
  /// `outermost` owns those of top-level forms; with `ownsAll`, the others too.
  explicit LiftedNames(std::string outermost, bool ownsAll = false)
      : outermost_(std::move(outermost)), ownsAll_(ownsAll) {}

  /// Either may be empty.
  std::string make(std::string_view owner, std::string_view name);

private:
  std::string outermost_;
  bool ownsAll_;
  std::map<std::string, std::size_t> uses_;
};

/// The third pass: finds what each name means, what each function captures, and a Plэнер name for
/// each variable under which dynamic scope does what lexical scope would.
void resolve(Unit& unit, LiftedNames& lifted, const Spellings& dynamics = {});

} // namespace plener::lisp
