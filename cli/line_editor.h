#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

struct editline;
struct history;

namespace plener::cli {

/// Reads lines from the terminal, with editing, completion, and a history that outlasts the run.
class LineEditor {
public:
  using Names = std::function<std::vector<std::string>()>;
  /// How many more brackets a line opens than it closes.
  using Balance = int (*)(std::string_view line);

  LineEditor(Names names, Balance balance);
  ~LineEditor();
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  /// Without its end. Nothing at Ctrl-D or Ctrl-C.
  std::optional<std::string> read(std::string prompt);

private:
  static LineEditor& owning(editline* editor);
  unsigned char complete();

  Names names_;
  Balance balance_;
  std::string prompt_;
  std::string entry_;
  int openBrackets_ = 0;
  std::string historyPath_;
  editline* editor_ = nullptr;
  struct history* history_;
};

} // namespace plener::cli
