#include "engine/builtins/table.h"

namespace plener {

Native nativeFor(BuiltinId id) {
  static const NativeTable table = [] {
    NativeTable filled;
    for (const auto add :
         {addListNatives, addArithmeticNatives, addScaleNatives, addVariableNatives,
          addControlNatives, addPropertyNatives, addConversionNatives, addFileNatives,
          addDatabaseNatives, addTheoremNatives, addObjectNatives, addVectorNatives, addSetNatives})
      add(filled);
    return filled;
  }();
  return table[id];
}

Value failAs(Machine& machine, BuiltinId id) {
  return machine.fail(Value::name(machine.runtime.symbols.intern(builtin(id).name)));
}

} // namespace plener
