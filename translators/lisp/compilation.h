#pragma once

#include "lang/lisp/dialect.h"
#include "lang/lisp/reader.h"
#include "translators/language.h"
#include "translators/lisp/common/sound_controls.h"

namespace plener::lisp {

class Translator;

/// The files of a program, as the reader of their dialect finds them.
struct Reading {
  Dialect dialect = Dialect::Base;
  Text text = {};
  Diagnostics faults = {};
};

/// Settles the dialect, unless it is named.
Reading readFiles(SourceFiles files, std::string_view dialect, const TextReader& reader = read);

/// What `check`, `translate` and an editor share of the work on one program. Both go on past
/// faults; if both are wanted, the check comes first.
class Compilation {
public:
  /// The files and the reading must outlive it.
  Compilation(SourceFiles files, const Reading& reading, FrontEndOptions options);
  ~Compilation();

  /// With the reader's faults, in source order.
  Diagnostics check(SoundControls& known);
  /// Only once. Reports none of the reading's faults. Where there are any, it is unfit to run.
  Program translate(Diagnostics& diagnostics);

  /// Has the forms with their scope resolved. Null for the base dialect.
  const Translator* translator() const { return translator_.get(); }
  Translator* translator() { return translator_.get(); }

private:
  void settleFix(Diagnostic& diagnostic) const;

  std::vector<const SourceFile*> files_;
  const Reading& reading_;
  FrontEndOptions options_;
  std::unique_ptr<Translator> translator_;
  Damage damage_;
  Diagnostics malformedTokens_;
};

} // namespace plener::lisp
