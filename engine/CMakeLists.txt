add_library(plener_engine STATIC builtins/properties.cpp machine/interpreter.cpp machine/terms.cpp)
plener_add_unit(plener_engine besm6
  besm6/admission.cpp besm6/arithmetic.cpp besm6/dead_registers.cpp besm6/decoding.cpp
  besm6/gost.cpp besm6/ledger.cpp besm6/picture.cpp besm6/placement.cpp besm6/store.cpp)
plener_add_unit(plener_engine builtins
  builtins/arithmetic.cpp builtins/control.cpp builtins/conversions.cpp builtins/database.cpp
  builtins/files.cpp builtins/lists.cpp builtins/objects.cpp builtins/scales.cpp builtins/sets.cpp
  builtins/table.cpp builtins/theorems.cpp builtins/variables.cpp builtins/vectors.cpp)
plener_add_unit(plener_engine compiler
  compiler/analysis.cpp compiler/backtracking.cpp compiler/blocks.cpp compiler/builtins.cpp
  compiler/calls.cpp compiler/code_builder.cpp compiler/control.cpp compiler/database.cpp
  compiler/exits.cpp compiler/extensions.cpp compiler/forms.cpp compiler/list_patterns.cpp
  compiler/matchers.cpp compiler/patterns.cpp compiler/tabling.cpp compiler/terms.cpp
  compiler/theorems.cpp compiler/units.cpp compiler/watching.cpp)
plener_add_unit(plener_engine debug
  debug/activations.cpp debug/disassembly.cpp debug/open_forks.cpp debug/step_places.cpp
  debug/trial.cpp debug/undo_records.cpp)
plener_add_unit(plener_engine stores
  code/code_store.cpp code/globals.cpp code/procedure.cpp code/survey.cpp code/unit.cpp
  database/database.cpp database/index.cpp io/appending.cpp io/files.cpp io/reading.cpp
  io/world.cpp io/writing.cpp)
plener_add_unit(plener_engine machine
  engine.cpp machine/call_stack.cpp machine/closures.cpp machine/collection.cpp
  machine/compile_on_demand.cpp machine/error_report.cpp machine/frame.cpp machine/goals.cpp machine/links.cpp
  machine/machine.cpp machine/scope.cpp machine/tracer.cpp machine/undo_log.cpp
  machine/undo_log_collection.cpp machine/unwinding.cpp tabling/continuations.cpp
  tabling/table_store.cpp tabling/tabling.cpp)
plener_add_unit(plener_engine values
  values/budget.cpp values/chains.cpp values/collector.cpp values/compare.cpp
  values/distinct_values.cpp values/error.cpp values/exact.cpp values/frozen_lists.cpp
  values/heap.cpp values/lists.cpp values/literals.cpp values/numbers.cpp values/numerals.cpp
  values/objects.cpp values/printer.cpp values/property_list.cpp values/region.cpp
  values/symbols.cpp values/tables.cpp)
target_link_libraries(plener_engine PUBLIC plener_lang PRIVATE PkgConfig::Gmp PkgConfig::Utf8proc)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC takes Instruction's union for uninitialised, though it has a default.
  target_compile_options(plener_engine PRIVATE -Wno-missing-field-initializers)
  # Packing two words into a vector register would push the interpreter's state out of its own.
  target_compile_options(plener_engine PRIVATE -fno-tree-vectorize)
  # Keeps each instruction's dispatch a jump of its own. Without the alignment, speed swings by a
  # fifth with where the linker happens to put each one.
  set_source_files_properties(machine/interpreter.cpp PROPERTIES COMPILE_OPTIONS
                              "-fno-gcse;--param=max-goto-duplication-insns=32;-falign-jumps=64;-falign-functions=64")
endif()
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  # The collector counts bits for every pointer that it moves.
  target_compile_options(plener_engine PRIVATE -mpopcnt)
endif()
