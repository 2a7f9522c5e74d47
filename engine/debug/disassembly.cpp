#include "engine/debug/disassembly.h"

#include "engine/builtins/internal.h"
#include "engine/code/events.h"
#include "engine/values/types.h"

#include <llvm/ADT/StringExtras.h>

namespace plener::debug {
namespace {

struct Syntax {
  std::string_view name;
  std::string_view operands;
};

constexpr std::array syntaxes{
#define OP(name, operands) Syntax{#name, operands},
#include "engine/code/opcodes.def"
};
static_assert(syntaxes.size() == opCount);

constexpr std::array eventNames{
#define EVENT(name) std::string_view(#name),
#include "engine/code/events.def"
};

class OperandWriter {
public:
  OperandWriter(const Runtime& runtime, const Unit& unit, const Instruction& instruction,
                std::uint64_t start)
      : runtime_(runtime), unit_(unit), instruction_(instruction), start_(start) {}

  /// Empty if the instruction does not use it this time.
  std::string write(llvm::StringRef operand) const {
    if (operand.startswith("~"))
      return "";
    if (operand == "types")
      return typeNames();
    if (operand == "value")
      return value();
    if (operand == "global")
      return name(instruction_.global->name);
    if (operand == "native")
      return native();
    if (operand == "pattern")
      return runtime_.printer.brief(instruction_.pattern->term.value, longestValue);
    if (operand == "event")
      return std::string(eventNames[instruction_.n]);
    if (operand == "flag")
      return instruction_.flag ? "true" : "false";
    if (operand == "jump")
      return jump();
    if (operand.consume_front("#") || operand == "n")
      return std::to_string(field(operand));
    return reg(field(operand.ltrim('@')));
  }

private:
  static constexpr std::size_t longestValue = 60;

  std::int32_t field(llvm::StringRef operand) const {
    switch (operand.front()) {
    case 'a': return instruction_.a;
    case 'b': return instruction_.b;
    case 'c': return instruction_.c;
    default: return instruction_.n;
    }
  }

  std::string name(SymbolId symbol) const {
    return symbol == noSymbol ? "(hidden)" : std::string(runtime_.symbols.spelling(symbol));
  }

  std::string reg(std::int32_t number) const {
    if (number == noRegister)
      return "";
    if (number < 0 && unit_.variableNames[-number - 1] != noSymbol)
      return std::string(".").append(name(unit_.variableNames[-number - 1]));
    return std::string(number < 0 ? "v" : "t").append(std::to_string(std::abs(number)));
  }

  std::string jump() const {
    const std::uint64_t target = start_ + (instruction_.target() - unit_.code.data());
    return instruction_.jump == 0 ? "" : std::string("→ 0x").append(llvm::utohexstr(target));
  }

  std::string typeNames() const {
    std::vector<std::string> names;
    for (const types::Kind& kind : types::kinds)
      if ((kind.types & static_cast<types::Set>(instruction_.n)) != 0)
        names.push_back(name(kind.name.symbol()));
    return llvm::join(names, "|");
  }

  std::string value() const {
    if (instruction_.op == Op::Fail && instruction_.a != noRegister)
      return "";
    return instruction_.value.isLink() ? "(no value)"
                                       : runtime_.printer.brief(instruction_.value, longestValue);
  }

  std::string native() const {
    for (const Builtin& each : allBuiltins())
      if (nativeFor(each.id) == instruction_.native)
        return std::string(each.name);
    return "(internal)";
  }

  const Runtime& runtime_;
  const Unit& unit_;
  const Instruction& instruction_;
  std::uint64_t start_;
};

} // namespace

std::string disassemble(const Runtime& runtime, const Unit& unit, const Instruction& instruction,
                        std::uint64_t start) {
  const Syntax& syntax = syntaxes[static_cast<std::size_t>(instruction.op)];
  llvm::SmallVector<llvm::StringRef, 6> operands;
  llvm::SplitString(syntax.operands, operands);
  std::string text(syntax.name);
  for (const llvm::StringRef operand : operands)
    if (const std::string written = OperandWriter(runtime, unit, instruction, start).write(operand);
        !written.empty())
      text.append(text.size() == syntax.name.size() ? " " : ", ").append(written);
  return text;
}

std::string_view nameOf(Op op) {
  return syntaxes[static_cast<std::size_t>(op)].name;
}

} // namespace plener::debug
