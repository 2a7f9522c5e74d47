#pragma once

#include "lang/sigma/data/records.h"
#include "lang/sigma/declarations.h"

namespace plener::sigma {

/// How a column's sort has its fields read.
enum class FieldType : std::uint8_t {
  Integer, ///< Digits, with an optional sign and spaces around.
  Symbol,
  Either, ///< An integer if one prints just so.
};

/// Overwrites `value`, keeping its storage. False if an integer is needed and the field is none.
bool convert(Field field, FieldType type, Constant& value);

/// Whether a spreadsheet would show a number so: `7`, `-1,5`, `1 000`, `1E+05`.
bool looksLikeNumber(std::string_view text);

/// The text without white space of any kind at its ends.
std::string_view trimmed(std::string_view text);

/// What is wrong or doubtful in a field, and what to do about it.
struct Objection {
  std::string text;
  std::string advice = {};
};

/// A relation's column, as a judge of fields.
class Column {
public:
  Column(const Variable& variable, const Declarations& declarations);

  const std::string& name() const { return variable_.name.text; }
  bool hasSort() const { return static_cast<bool>(variable_.sort); }
  FieldType type() const { return type_; }
  /// Whether some fields are outside its sort.
  bool isSelective() const { return kind_ != Sort::Kind::Any && kind_ != Sort::Kind::Symbol; }

  /// Whether the field is of the column's sort. If so, `value` is what it stands for.
  bool accepts(Field field, Constant& value) const;
  /// Of a field that it does not accept.
  Objection refusal(Field field) const;
  /// Of one that it accepts as a symbol, if that is unlikely to be the value that was meant.
  std::optional<Objection> doubt(Field field) const;

private:
  const Variable& variable_;
  const Declarations& declarations_;
  Sort::Kind kind_ = Sort::Kind::Any;
  FieldType type_ = FieldType::Either;
};

} // namespace plener::sigma
