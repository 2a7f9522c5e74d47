// Input and output (§1.15), and the extensions that meet the host.

#include "engine/besm6/admission.h"
#include "engine/builtins/table.h"
#include "engine/io/world.h"
#include "engine/machine/error_report.h"
#include "engine/values/lists.h"
#include "engine/values/numbers.h"
#include "engine/values/objects.h"

namespace plener {
namespace {

using Direction = Files::Direction;

/// A real has no more digits than this that are not zero.
constexpr std::int64_t mostDigits = 1074;

Direction directionOf(Value mode) {
  if (mode != words::get && mode != words::put)
    throwWrongArgument(ErrorKind::BadArgument, mode, "GET or PUT");
  return mode == words::get ? Direction::Get : Direction::Put;
}

Files::DeckId deckOf(const Enclosing& load) {
  return static_cast<Files::DeckId>(load.frame()[load->subject].asSmall());
}

/// The deck that CARDS means: that of the innermost LOAD, or of the main program.
Files::DeckId cards(Machine& machine) {
  if (machine.files.hasLoadedDecks() &&
      machine.files.active(Direction::Get) == words::cards.symbol())
    for (Enclosing place(machine.point); place; place.next())
      if (place->kind == Site::Kind::Load)
        return deckOf(place);
  return machine.files.mainDeck();
}

Value open(Machine& machine, Arguments arguments) {
  const Value mode = arguments.back();
  if (arguments.size() == 1)
    return lists::make(machine.runtime.heap, machine.files.openFiles(directionOf(mode)));
  const SymbolId name = expectIdentifier(arguments[0]);
  if (mode == words::get)
    return truth(machine.files.openForInput(name));
  if (mode != words::put && mode != words::add)
    throwWrongArgument(ErrorKind::BadArgument, mode, "GET, PUT or ADD");
  return truth(machine.files.openForOutput(name, mode == words::add));
}

Value active(Machine& machine, Arguments arguments) {
  const Direction direction = directionOf(arguments.back());
  if (arguments.size() == 2)
    return truth(machine.files.activate(expectIdentifier(arguments[0]), direction));
  const SymbolId name = machine.files.active(direction);
  return name == noSymbol ? Value::nil() : Value::name(name);
}

Value digits(Machine& machine, Arguments arguments) {
  ValuePrinter& printer = machine.runtime.printer;
  if (!arguments.empty()) {
    const std::int64_t count = numbers::toCount(machine.runtime.heap, arguments[0]);
    if (count < 0 || count > mostDigits)
      throwWrongArgument(ErrorKind::BadArgument, arguments[0],
                         "a count from 0 to " + std::to_string(mostDigits));
    printer.setDigits(static_cast<unsigned>(count));
  }
  return Value::small(printer.digits());
}

/// A loaded file's values are never printed, so only the main program has anything to turn off.
Value echo(Machine& machine, Arguments arguments) {
  Enclosing place(machine.point);
  while (place && place->kind != Site::Kind::Load)
    place.next();
  if (!place)
    machine.echoes = !arguments[0].isNil();
  return arguments[0];
}

template <void (Files::*write)(std::string_view)>
Value writeBare(Machine& machine, Arguments arguments) {
  const Value value = arguments[0];
  if (value.isString() || value.isCharacter()) {
    (machine.files.*write)(objects::text(machine.runtime.heap, value));
    return value;
  }
  machine.runtime.printer.print(value, [&machine](std::string_view part) {
    machine.throwIfInterrupted();
    (machine.files.*write)(part);
    return true;
  });
  return value;
}

Value translate(Machine& machine, Arguments arguments) {
  if (!machine.host.translate)
    throw RuntimeError{ErrorKind::BadArgument, arguments[0], "there is no translator for {}"};
  return machine.host.translate(machine, arguments);
}

} // namespace

std::uint32_t addDeck(Machine& machine, Program program, std::string path) {
  for (AssertionFeed& feed : std::exchange(program.feeds, {}))
    addFeed(machine, std::exchange(feed, {}));
  std::vector<Node> forms = std::exchange(program.forms, {});
  const auto described = std::make_shared<Program>(std::move(program));
  for (const FileId file : described->translatedFrom)
    machine.translations[file] = described;
  return machine.files.addDeck(std::move(forms), std::move(path));
}

Value natives::openDeck(Machine& machine, Arguments arguments) {
  Runtime& runtime = machine.runtime;
  machine.files.flush(); // The program may have written the file itself.
  LoadedProgram loaded =
      machine.host.load(runtime.symbols.spelling(expectIdentifier(arguments[0])),
                        runtime.literals.span(machine.point.position().location));
  if (machine.store && !hasErrors(loaded.diagnostics))
    besm6::admit(loaded.program, machine, loaded.diagnostics);
  for (const Diagnostic& each : loaded.diagnostics)
    if (each.severity == Severity::Error)
      throw RuntimeError{ErrorKind::File, arguments[0], "", each.message, each.span};
  for (Enclosing place(machine.point); place; place.next())
    if (place->kind == Site::Kind::Load && machine.files.deckPath(deckOf(place)) == loaded.path)
      throw RuntimeError{ErrorKind::File, arguments[0], "{} loads itself, directly or not"};
  return Value::small(addDeck(machine, std::move(loaded.program), std::move(loaded.path)));
}

Value natives::nextOfDeck(Machine& machine, Arguments arguments) {
  const auto location =
      machine.files.nextProgramText(static_cast<Files::DeckId>(arguments[0].asSmall()));
  return location ? Value::small(*location) : Value::nil();
}

Value natives::warnOfFailure(Machine& machine, Arguments arguments) {
  machine.host.report(describeFailure(
      machine.runtime, static_cast<Location>(arguments[0].asSmall()), machine.message));
  return Value::nil();
}

void addFileNatives(NativeTable& table) {
  table[BuiltinId::Open] = open;
  table[BuiltinId::Active] = active;
  table[BuiltinId::Digits] = digits;
  table[BuiltinId::Echo] = echo;
  table[BuiltinId::Translate] = translate;
  table[BuiltinId::Write] = writeBare<&Files::write>;
  table[BuiltinId::Warn] = writeBare<&Files::warn>;
  table[BuiltinId::Flush] = [](Machine& machine, Arguments) {
    machine.files.flushActive();
    return Value::nil();
  };
  table[BuiltinId::Column] = [](Machine& machine, Arguments) {
    return Value::small(static_cast<std::int64_t>(machine.files.column()));
  };
  table[BuiltinId::ReadLine] = [](Machine& machine, Arguments) {
    const std::optional<std::string> line = machine.files.readLine();
    return line ? objects::string(machine.runtime.heap, *line) : Value::nil();
  };
  table[BuiltinId::Clock] = [](Machine& machine, Arguments) {
    return Value::small(machine.files.world().microseconds());
  };
  table[BuiltinId::Close] = [](Machine& machine, Arguments arguments) {
    return truth(machine.files.close(expectIdentifier(arguments[0]), directionOf(arguments[1])));
  };
  table[BuiltinId::Read] = [](Machine& machine, Arguments) {
    return machine.files.read(cards(machine));
  };
  table[BuiltinId::Eof] = [](Machine& machine, Arguments) {
    return truth(machine.files.atEnd(cards(machine)));
  };
  table[BuiltinId::Print] = [](Machine& machine, Arguments arguments) {
    machine.files.writeLine({arguments[0]});
    return arguments[0];
  };
  table[BuiltinId::Mprint] = [](Machine& machine, Arguments arguments) {
    machine.files.writeLine({arguments[0]}, /*spread=*/true);
    return arguments[0];
  };
}

} // namespace plener
