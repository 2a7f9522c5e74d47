#pragma once

#include "engine/besm6/line_printer.h"
#include "engine/code/runtime.h"
#include "engine/engine.h"

#include <deque>

namespace plener {

/// The files of §1.15, each a sequence of expressions.
class Files {
public:
  enum class Direction : std::uint8_t { Get, Put };
  /// A deck is the text of a program, which CARDS reads while that program runs.
  using DeckId = std::uint32_t;

  /// `poll` throws if the run has been interrupted.
  Files(Runtime& runtime, const EngineOptions& options, Host& host, std::function<void()> poll);
  ~Files();

  bool openForInput(SymbolId name);
  bool openForOutput(SymbolId name, bool append);
  bool close(SymbolId name, Direction direction);
  bool activate(SymbolId name, Direction direction);
  /// noSymbol if there is none.
  SymbolId active(Direction direction) const {
    return direction == Direction::Get ? activeInput_ : activeOutput_;
  }
  std::vector<Value> openFiles(Direction direction) const;

  /// From the active input; `cards` is the deck that CARDS means now.
  Value read(DeckId cards);
  bool atEnd(DeckId cards);

  /// A line of standard input; nothing at its end.
  std::optional<std::string> readLine();

  /// One line of the active output. The elements of each part are printed if it is `spread`.
  void writeLine(std::initializer_list<Value> parts, bool spread = false);
  /// To the active output, with no line end.
  void write(std::string_view text);
  /// How many characters its last line has so far.
  std::size_t column() { return columnOf(activeOutput()); }
  /// To standard error, after whatever has been written so far.
  void warn(std::string_view text);
  /// One line of standard output, whatever is active.
  void echo(std::string_view before, Value value);
  /// Throws the error if anything written could not be stored.
  void flush();
  /// The same for the active output, which may be standard output.
  void flushActive();

  World& world() { return world_; }

  DeckId addDeck(std::vector<Node> forms, std::string path);
  const std::string& deckPath(DeckId deck) const { return decks_[deck].path; }
  bool hasLoadedDecks() const { return decks_.size() > mainDeck_ + 1; }
  DeckId mainDeck() const { return mainDeck_; }
  void setMainDeck(DeckId deck) { mainDeck_ = deck; }
  std::optional<Location> nextProgramText(DeckId deck);

  /// The next expression at SCREEN, as program text. Nothing at the end, or on a syntax error.
  std::optional<Location> nextTyped(Diagnostics& diagnostics);
  void discardTyped() { screen_ = {}; }

private:
  struct Input {
    SymbolId name = noSymbol;
    std::string path = {};
    std::vector<Node> expressions = {};
    std::size_t next = 0;
    /// A syntax error that follows the expressions. It shows only when reading comes to it.
    std::string fault = {};

    bool hasExpression() const { return next < expressions.size(); }
    Node take() { return std::move(expressions[next++]); }
  };
  struct Output;

  std::optional<std::string> pathOf(SymbolId name, bool mustExist) const;
  Input& activeInput(DeckId cards);
  void parseData(Input& input, const SourceFile* file, const SourceManager& sources,
                 Diagnostics& diagnostics);
  std::optional<const SourceFile*> typedText(bool starts, SourceManager& sources,
                                             Diagnostics& diagnostics);
  Output* activeOutput();
  std::ostream& streamOf(Output* file);
  std::size_t& columnOf(Output* file);
  void print(Output* file, std::string_view before, std::initializer_list<Value> parts, bool spread,
             bool isPaper);
  void checkWritten(const std::ostream& stream, SymbolId name);

  Runtime& runtime_;
  Host& host_;
  World& world_;
  std::string folder_;
  std::optional<Encoding> encoding_;
  bool interactive_;
  std::function<void()> poll_;

  std::deque<Input> decks_;
  DeckId mainDeck_ = 0;
  Input screen_;
  std::uint32_t linesTyped_ = 0;
  /// The standard files that are still open. They cannot be opened again.
  std::vector<Value> standardInputs_{words::cards, words::screen};
  std::vector<Value> standardOutputs_{words::paper, words::screen};
  std::vector<Input> inputs_;
  std::vector<Output> outputs_;
  SymbolId activeInput_;
  SymbolId activeOutput_;
  std::size_t column_ = 0; ///< Of standard output.
  std::optional<besm6::LinePrinter> printer_;
};

} // namespace plener
