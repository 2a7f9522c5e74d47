#pragma once

#include "translators/lisp/common/rehearsal.h"
#include "translators/lisp/common/sound_controls.h"

namespace plener::lisp {

/// Takes a program through the passes: read, expand macros, resolve scope, infer types, lower,
/// link. The first three go a top-level form at a time, since each form tells the next what names
/// mean.
class Translator {
public:
  /// `path` names the program: to other files, and in the functions that are lifted out of its
  /// top-level forms.
  Translator(Environment::Dialect dialect, std::string_view path, bool strict, Patience patience);

  /// Common Lisp, as it is written. Reports the reader's faults.
  void read(const Text& text, Diagnostics& diagnostics);
  void add(const Sexp& form);

  /// Reports what `strict` cannot allow.
  Program finish(bool isLoaded, Diagnostics& diagnostics);
  /// All that would stop the run if it were reached.
  Diagnostics check(SoundControls& known);

  /// Every top-level form, as far as it could be expanded, and the code of the macros.
  std::vector<const Unit*> units() const;
  const Sightings& sightings() const { return sightings_; }

  // For a debugger:
  /// Those of `units` that are translated anew when the run reaches them.
  std::span<const Unit* const> postponed() const { return postponed_; }
  const Spellings& dynamics() const { return environment_.dynamics; }
  /// As if it stood at the end of the program. Its macros have as long as an editor would wait.
  Expr expandTyped(const Sexp& form);

private:
  void addOne(const Sexp& form, bool isUndecided);
  void doubt(const Sexp& definition);
  bool mayDefineSyntax(const Expr& form, bool isUndecided) const;
  void settleUsage();

  std::string path_;
  bool strict_;
  Patience patience_;
  Sightings sightings_;
  Damage damage_;
  Environment environment_;
  Rehearsal rehearsal_{environment_, patience_};
  LibraryExpander library_{strict_};
  Expander expander_{environment_, &library_.expander};
  LiftedNames lifted_;

  /// Every form as far as it could be expanded, and those that the translation is made of.
  std::deque<Unit> expanded_;
  std::deque<Unit> deferred_;
  std::vector<Unit*> translated_;
  std::vector<const Unit*> postponed_;
  Diagnostics macroFailures_;
  /// The run may have given names a meaning that is not known here.
  bool defersAll_ = false;
  bool readUndecided_ = false;
};

} // namespace plener::lisp
