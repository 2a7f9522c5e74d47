#include "engine/machine/closures.h"

#include "engine/machine/machine.h"
#include "engine/values/chains.h"

#include <llvm/ADT/SmallVector.h>

namespace plener {

Value closures::make(Runtime& runtime, Value name, Arguments given) {
  Heap& heap = runtime.heap;
  Global& global = runtime.globals[expectIdentifier(name)];
  if (global.closure.isNil()) {
    if (!global.is(Procedure::Kind::Function))
      throw RuntimeError{ErrorKind::UnknownProcedure, name,
                         global.isProcedure() ? "{} is not a function that the program has defined"
                                              : "there is no procedure named {}"};
    Global& copy = runtime.globals.addHidden(global.name);
    copy.procedure = global.procedure;
    global.closure =
        objects::make(heap, objects::Kind::Closure, Value::pointer(&copy), Value::nil());
  }
  if (given.empty())
    return global.closure;
  const Arguments earlier = objects::captured(heap, global.closure);
  const auto count = static_cast<std::uint32_t>(earlier.size() + given.size());
  const Address start = heap.allocateChecked(count);
  copyFew(earlier.data(), earlier.size(), &heap[start]);
  copyFew(given.data(), given.size(), &heap[start] + earlier.size());
  return objects::make(heap, objects::Kind::Closure, objects::firstWord(heap, global.closure),
                       Value::slice(start, count));
}

Value closures::expect(Value value) {
  if (!value.is(objects::Kind::Closure))
    throwWrongArgument(ErrorKind::BadArgument, value, "a closure");
  return value;
}

void Machine::callClosure(Value closure) {
  Heap& heap = runtime.heap;
  const auto [call, caller] = point;
  Global& global = closures::procedureOf(heap, closures::expect(closure));
  const Arguments captured = objects::captured(heap, closure);
  llvm::SmallVector<Value, 16> arguments(captured.begin(), captured.end());
  const Instruction* passing = call + 1;
  for (int index = 0; index < call->c; ++index) {
    passing = call + 1 + index / Instruction::argumentsEach;
    const std::array registers{passing->a, passing->b, passing->c};
    const Register reg = registers[index % Instruction::argumentsEach];
    arguments.push_back(caller[reg].isLink() ? readLinked(reg) : caller[reg]);
  }
  if (call->op == Op::ApplyClosure)
    chains::forEach(heap, arguments.pop_back_val(), [&](Value each) { arguments.push_back(each); });

  const Procedure& procedure = *global.procedure;
  if (procedure.collects) {
    arguments.assign(1, lists::make(heap, arguments));
  } else if (const std::size_t all = procedure.parameters.size(); arguments.size() != all) {
    const std::size_t hidden = captured.size() <= all ? captured.size() : 0;
    throw RuntimeError{
        ErrorKind::ArgumentCount, Value::name(global.name),
        describeArgumentCount("{}", all - hidden, all - hidden, arguments.size() - hidden)};
  }
  const Unit& unit = codeOf(global, procedure.signature());
  const Frame callee = place(unit, &caller[call->a]);
  std::reverse_copy(arguments.begin(), arguments.end(), callee.header() - arguments.size());
  callee.begin(unit, passing, caller);
  ++statistics.calls;
  point = {unit.entry, callee};
}

} // namespace plener
