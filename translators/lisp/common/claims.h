#pragma once

#include "translators/lisp/common/environment.h"
#include "translators/lisp/common/lower.h"

namespace plener::lisp {

/// What a program's translation takes for granted, and another Lisp file in the same engine could
/// make untrue. The forms made here state it before the program does anything but define, and
/// library/claims.lisp refuses a file that denies what an earlier one has claimed.
class Claims {
public:
  /// Each with the place of its first use.
  using Names = std::map<std::string, Span, std::less<>>;

  Claims(std::span<Unit* const> units, const Environment& environment);

  /// Whether it uses a function or a global variable that it does not define.
  bool needsOthers() const { return !foreignFunctions_.empty() || usesForeignVariable_; }
  void noteDroppedValues() { dropsValues_ = true; }

  /// With a refusal at the place where the name is used.
  Lowered ofSource(std::string_view file) const;
  /// In few forms, and in none at all for a plain translation.
  Lowered ofTranslation(std::string_view file) const;
  /// For a program that is translated to be run. Unless it is plain, it bears no company.
  Lowered ofWholeProgram(std::string_view file, bool hasLibrary) const;

private:
  void noteUse(const Expr& expr);
  void noteEvaluable(const Sexp& datum, Span span);
  bool isPlain() const;
  bool wantsOthersValues() const { return receivesValues_ && needsOthers(); }
  Lowered state(std::string_view file, bool isLocated) const;
  void addDenials(Lowered& result, std::string_view file, bool isLocated) const;
  void addClaims(Lowered& result, std::string_view file) const;
  Names globalNames() const;
  std::string package() const;

  const Environment& environment_;
  Names specials_;
  Names macros_;
  Names places_;   ///< By DEFSETF.
  Names features_; ///< Those that it adds.
  Names lexicals_;
  Names ownFunctions_;
  Names foreignFunctions_;
  Names variables_; ///< The global ones that it uses.
  bool usesForeignVariable_ = false;
  bool receivesValues_;
  bool dropsValues_ = false;
};

} // namespace plener::lisp
