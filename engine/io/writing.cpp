// Writing expressions.

#include "engine/io/appending.h"
#include "engine/io/output.h"
#include "lang/source/stated_limits.h"
#include "lang/source/unicode.h"

#include <cerrno>
#include <cstring>

namespace plener {

/// Here and below, null stands for standard output.
Files::Output* Files::activeOutput() {
  if (activeOutput_ == noSymbol)
    throw RuntimeError{ErrorKind::File, Value::nil(), "no output file is active"};
  const auto file = findFile(outputs_, activeOutput_);
  return file != outputs_.end() ? &*file : nullptr;
}

std::ostream& Files::streamOf(Output* file) {
  return file != nullptr ? *file->stream : host_.output;
}

std::size_t& Files::columnOf(Output* file) {
  return file != nullptr ? file->column : column_;
}

/// On a line of its own.
void Files::print(Output* file, std::string_view before, std::initializer_list<Value> parts,
                  bool spread, bool isPaper) {
  std::ostream& stream = streamOf(file);
  const bool converts = file != nullptr && file->format;
  std::string held; // A line that must be converted is written whole, or not at all.
  const ValuePrinter::Sink sink = [&](std::string_view text) {
    poll_();
    if (file == nullptr && printer_)
      return static_cast<bool>(stream << printer_->fold(text, isPaper));
    return converts ? held.append(text).size() <= limits::sourceBytes
                    : static_cast<bool>(stream << text);
  };
  if (columnOf(file) != 0)
    sink("\n");
  if (!before.empty())
    sink(before);
  for (const Value& part : parts) {
    runtime_.printer.print(part, sink, !spread);
    sink(&part + 1 == parts.end() ? "\n" : " ");
  }
  if (converts)
    stream << encodeLine(held, *file->format, Value::name(file->name));
  columnOf(file) = 0;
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
  Output* file = activeOutput();
  print(file, "", parts, spread, activeOutput_ == words::paper.symbol());
  checkWritten(streamOf(file), activeOutput_);
}

void Files::write(std::string_view text) {
  Output* file = activeOutput();
  if (file != nullptr && file->format)
    *file->stream << encodeLine(text, *file->format, Value::name(file->name));
  else if (file == nullptr && printer_)
    host_.output << printer_->fold(text, activeOutput_ == words::paper.symbol());
  else
    streamOf(file).write(text.data(), std::ssize(text));
  const std::size_t lastLine = text.rfind('\n') + 1;
  columnOf(file) = (lastLine == 0 ? columnOf(file) : 0) + countCharacters(text.substr(lastLine));
  checkWritten(streamOf(file), activeOutput_);
}

void Files::warn(std::string_view text) {
  host_.output.flush();
  host_.trace << text << std::flush;
}

void Files::echo(std::string_view before, Value value) {
  print(nullptr, before, {value}, false, !interactive_);
  checkWritten(host_.output, words::paper.symbol());
}

void Files::flushActive() {
  checkWritten(streamOf(activeOutput()).flush(), activeOutput_);
}

void Files::flush() {
  for (Output& each : outputs_)
    checkWritten(each.stream->flush(), each.name);
}

} // namespace plener
