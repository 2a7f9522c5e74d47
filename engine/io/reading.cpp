// Reading expressions: from files, from decks and from the screen.

#include "engine/besm6/admission.h"
#include "engine/io/output.h"
#include "lang/plener/parser.h"
#include "lang/source/stated_limits.h"

namespace plener {

void Files::parseData(Input& input, const SourceFile* file, const SourceManager& sources,
                      Diagnostics& diagnostics) {
  if (file != nullptr)
    input.expressions = parsePlener(*file, diagnostics).forms;
  if (runtime_.heap.isBesm6())
    besm6::admit(input.expressions, runtime_.symbols, diagnostics);
  if (!diagnostics.empty()) {
    const Diagnostic& first = diagnostics.front();
    std::erase_if(input.expressions,
                  [&](const Node& each) { return each.span.end > first.span.begin; });
    input.fault = first.message;
    if (first.span.known()) {
      const LineColumn at = sources.file(first.span.file).locate(first.span.begin);
      input.fault.insert(0, "line " + std::to_string(at.line) + ", column " +
                                std::to_string(at.column) + ": ");
    }
  }
  runtime_.survey.scan(input.expressions);
}

/// Lines up to the one that closes every bracket. Nothing at the end; null if they are not text.
std::optional<const SourceFile*> Files::typedText(bool starts, SourceManager& sources,
                                                  Diagnostics& diagnostics) {
  host_.output.flush();
  const std::uint32_t linesBefore = linesTyped_;
  std::string text;
  std::int64_t open = 0;
  do {
    const std::optional<std::string> line = host_.readLine(starts && text.empty());
    poll_();
    if (!line && text.empty())
      return std::nullopt;
    if (!line)
      break;
    const std::string ended = line->ends_with('\n') ? *line : *line + '\n';
    text += ended;
    linesTyped_ += std::count(ended.begin(), ended.end(), '\n');
    open += bracketBalance(*line);
  } while (open > 0 && text.size() <= limits::sourceBytes);
  return sources.add("<stdin>", text, std::nullopt, diagnostics, linesBefore);
}

std::optional<std::string> Files::readLine() {
  host_.output.flush();
  std::optional<std::string> line = host_.readLine(false);
  poll_();
  linesTyped_ += line ? 1 : 0;
  return line;
}

Files::Input& Files::activeInput(DeckId cards) {
  if (activeInput_ == words::cards.symbol())
    return decks_[cards];
  if (activeInput_ != words::screen.symbol())
    return *findFile(inputs_, activeInput_);
  while (!screen_.hasExpression() && screen_.fault.empty()) {
    SourceManager sources;
    Diagnostics diagnostics;
    const auto text = typedText(false, sources, diagnostics);
    if (!text)
      break;
    screen_ = {};
    parseData(screen_, *text, sources, diagnostics);
  }
  return screen_;
}

bool Files::atEnd(DeckId cards) {
  if (activeInput_ == noSymbol)
    return true;
  const Input& input = activeInput(cards);
  return !input.hasExpression() && input.fault.empty();
}

Value Files::read(DeckId cards) {
  const Value name = Value::name(activeInput_);
  if (activeInput_ == noSymbol)
    throw RuntimeError{ErrorKind::File, Value::nil(), "no input file is active"};
  Input& input = activeInput(cards);
  if (input.hasExpression())
    return name == words::cards ? runtime_.literals.addProgramText(input.take()).value
                                : runtime_.literals.addData(input.take());
  const std::string fault = std::exchange(input.fault, "");
  close(activeInput_, Direction::Get);
  if (fault.empty())
    throw RuntimeError{ErrorKind::File, name, "there is nothing more to read in {}"};
  throw RuntimeError{ErrorKind::File, name, "cannot read {}: ", fault};
}

Files::DeckId Files::addDeck(std::vector<Node> forms, std::string path) {
  runtime_.survey.scan(forms);
  decks_.push_back({.path = std::move(path), .expressions = std::move(forms)});
  return static_cast<DeckId>(decks_.size() - 1);
}

std::optional<Location> Files::nextProgramText(DeckId deck) {
  Input& input = decks_[deck];
  if (input.hasExpression())
    return runtime_.literals.addProgramText(input.take()).location;
  input.expressions = std::vector<Node>();
  return std::nullopt;
}

std::optional<Location> Files::nextTyped(Diagnostics& diagnostics) {
  while (!screen_.hasExpression()) {
    const SourceFile* file = typedText(true, host_.sources, diagnostics).value_or(nullptr);
    screen_ = {};
    if (file == nullptr)
      return std::nullopt;
    Program program = parsePlener(*file, diagnostics);
    if (runtime_.heap.isBesm6())
      besm6::admit(program.forms, runtime_.symbols, diagnostics);
    if (hasErrors(diagnostics))
      return std::nullopt;
    screen_.expressions = std::move(program.forms);
    runtime_.survey.scan(screen_.expressions);
  }
  return runtime_.literals.addProgramText(screen_.take()).location;
}

} // namespace plener
