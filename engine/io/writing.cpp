// Writing expressions.

#include "engine/io/appending.h"
#include "engine/io/output.h"
#include "lang/source/stated_limits.h"

#include <cerrno>
#include <cstring>

namespace plener {

/// One line, to standard output if there is no `file`.
void Files::print(Output* file, std::initializer_list<Value> parts, bool spread) {
  std::ostream& stream = file != nullptr ? file->stream : host_.output;
  const bool converts = file != nullptr && file->format;
  std::string held; // A line that must be converted is written whole, or not at all.
  const ValuePrinter::Sink sink = [&](std::string_view text) {
    poll_();
    return converts ? held.append(text).size() <= limits::sourceBytes
                    : static_cast<bool>(stream << text);
  };
  for (const Value& part : parts) {
    runtime_.printer.print(part, sink, !spread);
    sink(&part + 1 == parts.end() ? "\n" : " ");
  }
  if (converts)
    stream << encodeLine(held, *file->format, Value::name(file->name));
}

/// A file that cannot take what is written to it is closed (§1.15).
void Files::checkWritten(const std::ostream& stream, SymbolId name) {
  if (stream)
    return;
  const std::string cause = std::strerror(errno);
  if (const auto open = findFile(outputs_, name); open != outputs_.end()) {
    outputs_.erase(open);
    if (activeOutput_ == name)
      activeOutput_ = noSymbol;
  }
  throw RuntimeError{ErrorKind::File, Value::name(name), "cannot write to {}: ", cause};
}

void Files::writeLine(std::initializer_list<Value> parts, bool spread) {
  if (activeOutput_ == noSymbol)
    throw RuntimeError{ErrorKind::File, Value::nil(), "no output file is active"};
  const auto file = findFile(outputs_, activeOutput_);
  const bool isStandard = file == outputs_.end();
  print(isStandard ? nullptr : &*file, parts, spread);
  checkWritten(isStandard ? host_.output : file->stream, activeOutput_);
}

void Files::echo(std::string_view before, Value value) {
  host_.output << before;
  print(nullptr, {value}, false);
  checkWritten(host_.output, words::paper.symbol());
}

void Files::flush() {
  for (Output& each : outputs_)
    checkWritten(each.stream.flush(), each.name);
}

} // namespace plener
