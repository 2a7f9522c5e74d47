// Opening, closing and choosing files.

#include "engine/io/files.h"

#include "engine/io/appending.h"
#include "engine/io/output.h"
#include "engine/io/world.h"
#include "lang/source/file_lookup.h"

#include <cerrno>
#include <cstring>

namespace plener {
namespace {

bool isStandard(SymbolId name) {
  const Value value = Value::name(name);
  return value == words::cards || value == words::paper || value == words::screen;
}

} // namespace

Files::Files(Runtime& runtime, const EngineOptions& options, Host& host, std::function<void()> poll)
    : runtime_(runtime), host_(host), world_(host.world != nullptr ? *host.world : World::real()),
      folder_(options.filesFolder), encoding_(options.encoding), interactive_(options.interactive),
      poll_(std::move(poll)), decks_(1),
      activeInput_((options.interactive ? words::screen : words::cards).symbol()),
      activeOutput_((options.interactive ? words::screen : words::paper).symbol()) {
  if (options.machine == MachineModel::Besm6)
    printer_.emplace();
}

Files::~Files() = default;

std::optional<std::string> Files::pathOf(SymbolId name, bool mustExist) const {
  if (isStandard(name))
    return std::nullopt;
  FileLookup lookup = world_.lookUp(folder_, runtime_.symbols.spelling(name));
  if (lookup.status == FileLookup::Status::Outside)
    throw RuntimeError{ErrorKind::File, Value::name(name),
                       "the file name {} leads out of the folder of files"};
  if (lookup.status == FileLookup::Status::Ambiguous)
    throw RuntimeError{ErrorKind::File, Value::name(name),
                       "several files are called {}, differing only in case"};
  if (mustExist && lookup.status == FileLookup::Status::Missing)
    return std::nullopt;
  return std::move(lookup.path);
}

bool Files::openForInput(SymbolId name) {
  const auto path = pathOf(name, true);
  if (!path)
    return false;
  flush(); // The program may be writing this very file.
  SourceManager sources(
      [this](const std::string& file, std::string& bytes) { return world_.read(file, bytes); });
  Diagnostics diagnostics;
  Input input{name};
  parseData(input, sources.load(*path, encoding_, diagnostics), sources, diagnostics);
  if (const auto open = findFile(inputs_, name); open != inputs_.end())
    *open = std::move(input);
  else
    inputs_.push_back(std::move(input));
  return true;
}

bool Files::openForOutput(SymbolId name, bool append) {
  const auto path = pathOf(name, false);
  if (!path)
    return false;
  flush();
  const Ending ending =
      append ? world_.prepareToAppend(*path, Value::name(name), encoding_) : Ending();
  Output output{name, world_.create(*path, append), ending.format};
  if (!*output.stream)
    throw RuntimeError{ErrorKind::File, Value::name(name),
                       "cannot write the file {}: ", std::strerror(errno)};
  *output.stream << ending.missingLineEnd;
  if (const auto open = findFile(outputs_, name); open != outputs_.end())
    *open = std::move(output);
  else
    outputs_.push_back(std::move(output));
  return true;
}

bool Files::close(SymbolId name, Direction direction) {
  if (interactive_ && name == words::screen.symbol())
    return false; // The dialogue could not go on.
  if (direction == Direction::Put)
    flush();
  const auto remove = [name](auto& standard, auto& files, SymbolId& active) {
    if (active == name)
      active = noSymbol;
    const auto isIt = [name](const auto& each) { return each.name == name; };
    return std::erase(standard, Value::name(name)) + std::erase_if(files, isIt) > 0;
  };
  return direction == Direction::Get ? remove(standardInputs_, inputs_, activeInput_)
                                     : remove(standardOutputs_, outputs_, activeOutput_);
}

bool Files::activate(SymbolId name, Direction direction) {
  const std::vector<Value> open = openFiles(direction);
  if (std::find(open.begin(), open.end(), Value::name(name)) == open.end())
    return false;
  (direction == Direction::Get ? activeInput_ : activeOutput_) = name;
  return true;
}

std::vector<Value> Files::openFiles(Direction direction) const {
  std::vector<Value> names = direction == Direction::Get ? standardInputs_ : standardOutputs_;
  const auto add = [&](const auto& files) {
    for (const auto& each : files)
      names.push_back(Value::name(each.name));
  };
  direction == Direction::Get ? add(inputs_) : add(outputs_);
  return names;
}

} // namespace plener
