// Writing expressions.

#include "engine/io/output.h"

#include <cerrno>
#include <cstring>

namespace plener {

void Files::print(std::ostream& stream, Value value, bool spread) {
  const auto sink = [this, &stream](std::string_view part) {
    poll_();
    return static_cast<bool>(stream << part);
  };
  runtime_.printer.print(value, sink, !spread);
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
  std::ostream& stream = file == outputs_.end() ? host_.output : file->stream;
  for (const Value& part : parts) {
    print(stream, part, spread);
    stream << (&part + 1 == parts.end() ? '\n' : ' ');
  }
  checkWritten(stream, activeOutput_);
}

void Files::echo(std::string_view before, Value value) {
  print(host_.output << before, value, false);
  checkWritten(host_.output << '\n', words::paper.symbol());
}

void Files::flush() {
  for (Output& each : outputs_)
    checkWritten(each.stream.flush(), each.name);
}

} // namespace plener
