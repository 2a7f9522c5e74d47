#include "cli/line_editor.h"

#include "lang/source/spelling.h"

#include <clocale>
#include <histedit.h>
#include <iostream>
#include <langinfo.h>
#include <llvm/Support/ConvertUTF.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace plener::cli {
namespace {

constexpr int historyLines = 1000;

/// Where the XDG base directories put it; empty if there is nowhere.
std::string historyPath() {
  llvm::SmallString<128> path;
  if (const char* state = std::getenv("XDG_STATE_HOME"); state != nullptr && *state != '\0')
    path = state;
  else if (llvm::sys::path::home_directory(path))
    llvm::sys::path::append(path, ".local", "state");
  else
    return {};
  llvm::sys::path::append(path, "plener");
  if (llvm::sys::fs::create_directories(path))
    return {};
  llvm::sys::path::append(path, "history");
  return std::string(path);
}

/// In the plain C locale, the editor would drop Cyrillic letters.
void useUnicodeLocale() {
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) == "ANSI_X3.4-1968")
    std::setlocale(LC_CTYPE, "C.UTF-8");
}

std::wstring widen(const std::string& text) {
  std::wstring wide;
  llvm::ConvertUTF8toWide(text, wide);
  return wide;
}

/// The name that the cursor is at the end of, without any prefix.
std::wstring_view nameBefore(const LineInfoW& line) {
  std::wstring_view word(line.buffer, static_cast<std::size_t>(line.cursor - line.buffer));
  word.remove_prefix(word.find_last_of(L" \t()[]<>") + 1);
  word.remove_prefix(std::min(word.size(), word.find_first_not_of(L"!.*:")));
  return word;
}

} // namespace

LineEditor::LineEditor(Names names, Balance balance)
    : names_(std::move(names)), balance_(balance), historyPath_(historyPath()),
      history_(history_init()) {
  useUnicodeLocale();
  HistEvent event;
  history(history_, &event, H_SETSIZE, historyLines);
  history(history_, &event, H_SETUNIQUE, 1);
  history(history_, &event, H_LOAD, historyPath_.c_str());

  editor_ = el_init("plener", stdin, stdout, stderr);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_HIST, history, history_);
  el_set(
      editor_, EL_PROMPT, +[](EditLine* editor) { return owning(editor).prompt_.c_str(); });
  el_set(
      editor_, EL_ADDFN, "complete", "Complete a name",
      +[](EditLine* editor, int /*key*/) { return owning(editor).complete(); });
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  HistEvent event;
  history(history_, &event, H_SAVE, historyPath_.c_str());
  el_end(editor_);
  history_end(history_);
}

LineEditor& LineEditor::owning(EditLine* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

std::optional<std::string> LineEditor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  int length = 0;
  const char* typed = el_gets(editor_, &length);
  if (typed == nullptr || length <= 0) {
    openBrackets_ = 0;
    return std::nullopt;
  }
  std::string line = llvm::StringRef(typed).rtrim("\r\n").str();
  HistEvent event;
  // An expression comes back from the history whole, however many lines it took.
  if (openBrackets_ > 0)
    entry_ += "\n" + line;
  else
    entry_ = line;
  openBrackets_ = std::max(0, openBrackets_ + balance_(line));
  if (openBrackets_ == 0 && !entry_.empty())
    history(history_, &event, H_ENTER, entry_.c_str());
  return line + '\n';
}

/// Types as much as all the candidates share, and lists them if that is nothing more.
unsigned char LineEditor::complete() {
  const std::wstring typed(nameBefore(*el_wline(editor_)));
  if (typed.empty()) // A tab that indents, as in pasted text.
    return el_winsertstr(editor_, L"  ") == 0 ? CC_REFRESH : CC_ERROR;
  std::string start;
  llvm::convertWideToUTF8(typed, start);
  start = foldCase(start);
  std::vector<std::string> candidates = names_();
  std::erase_if(candidates, [&](const std::string& name) { return !name.starts_with(start); });
  if (candidates.empty())
    return CC_REFRESH_BEEP;

  std::sort(candidates.begin(), candidates.end());
  std::wstring shared = widen(candidates.front());
  const std::wstring last = widen(candidates.back());
  shared.erase(std::mismatch(shared.begin(), shared.end(), last.begin(), last.end()).first,
               shared.end());
  el_wdeletestr(editor_, static_cast<int>(typed.size()));
  el_winsertstr(editor_, shared.c_str());
  if (candidates.size() == 1 || shared.size() > typed.size())
    return CC_REFRESH;
  std::cout << '\n';
  for (const std::string& name : candidates)
    std::cout << name << (&name == &candidates.back() ? "\n" : "  ");
  return CC_REDISPLAY;
}

} // namespace plener::cli
