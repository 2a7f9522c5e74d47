#pragma once

#include "lang/sigma/syntax.h"
#include "translators/language.h"

#include <map>
#include <variant>

namespace plener::sigma {

/// A formula or a term that a debugger asks of a stopped run.
struct Question {
  /// Gives the list of its distinct rows. It changes nothing, and opens no table.
  Node rows;
  /// Its variables that have no value. A term's rows have its value after them.
  std::vector<std::string> columns;
  bool isTerm = false;
};

/// Translates questions for the stepped translation of some files.
class QuestionWriter {
public:
  /// By the user's names, the Plэнер variables that have values.
  using Known = std::map<std::string, std::string, std::less<>>;

  /// The files have no error, and must outlive it.
  explicit QuestionWriter(SourceFiles files);

  /// Or why it cannot be asked.
  std::variant<Question, std::string> write(std::string_view text, const Known& known) const;

private:
  std::vector<const SourceFile*> files_;
  Specification declarations_; ///< With no rows.
};

} // namespace plener::sigma
