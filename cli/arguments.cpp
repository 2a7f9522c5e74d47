#include "cli/arguments.h"

#include "cli/output.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/FileSystem.h>

namespace plener::cli {
namespace {

/// LLVM registers options of its own, which mean nothing here and may clash with ours.
cl::OptionCategory& replaceBuiltInOptions() {
  std::vector<cl::Option*> foreign;
  for (const auto& entry : cl::getRegisteredOptions())
    if (entry.first() != "help" && entry.first() != "h")
      foreign.push_back(entry.second);
  for (cl::Option* option : foreign)
    option->removeArgument();
  static cl::OptionCategory options("Options");
  return options;
}

bool refuse(const std::string& message) {
  wrongUsage(message);
  return false;
}

/// "512M", "2GiB", or a count of bytes. Nothing unless it is within the engine's range.
std::optional<std::size_t> parseMemory(llvm::StringRef text) {
  std::size_t amount = 0;
  if (text.consumeInteger(10, amount))
    return std::nullopt;
  const int shift = llvm::StringSwitch<int>(text.ltrim())
                        .CasesLower("", "b", 0)
                        .CasesLower("k", "kb", "kib", 10)
                        .CasesLower("m", "mb", "mib", 20)
                        .CasesLower("g", "gb", "gib", 30)
                        .Default(-1);
  if (shift < 0 || amount > EngineOptions::mostMemory >> shift ||
      amount << shift < EngineOptions::leastMemory)
    return std::nullopt;
  return amount << shift;
}

std::string languageNames() {
  std::vector<std::string_view> names;
  for (const Language& language : allLanguages())
    names.push_back(language.name);
  return join(names);
}

} // namespace

std::string join(const std::vector<std::string_view>& names) {
  std::string text;
  for (const std::string_view name : names)
    text.append(text.empty() ? "" : ", ").append(name);
  return text;
}

cl::cat category() {
  static cl::OptionCategory& options = replaceBuiltInOptions();
  return {options};
}

bool parseArguments(const Invocation& invocation) {
  const std::string program = "plener " + std::string(invocation.name);
  std::vector<const char*> arguments{program.c_str()};
  arguments.insert(arguments.end(), invocation.arguments.begin(), invocation.arguments.end());
  return cl::ParseCommandLineOptions(static_cast<int>(arguments.size()), arguments.data(),
                                     invocation.summary, &llvm::errs());
}

EncodingOption::EncodingOption()
    : name_("encoding", category(), cl::value_desc("name"),
            cl::desc("utf-8, utf-16le, utf-16be, cp1251, koi8-r or cp866 (default: recognised)")) {}

bool EncodingOption::validate() const {
  return name_.empty() || value() ||
         refuse("there is no encoding '" + name_ +
                "'; use utf-8, utf-16le, utf-16be, cp1251, koi8-r or cp866");
}

LanguageOptions::LanguageOptions()
    : language_("lang", category(), cl::value_desc("name"),
                cl::desc("The source language (default: by the file's ending)")),
      dialect_("dialect", category(), cl::value_desc("name"),
               cl::desc("The dialect of that language (default: detected)")) {}

const Language* LanguageOptions::languageOf(const std::string& path) const {
  const Language* language = path == "-" ? &allLanguages().front() : languageOfPath(path);
  if (!language_.empty())
    language = languageNamed(language_);
  if (language == nullptr) {
    refuse((language_.empty() ? "the ending of " + path + " does not tell its language"
                              : "there is no language '" + language_ + "'") +
           "; --lang takes one of: " + languageNames());
  } else if (!dialect_.empty() && !llvm::is_contained(language->dialects, dialect_.getValue())) {
    refuse(std::string(language->name) + " has no dialect '" + dialect_ + "'" +
           (language->dialects.empty() ? "" : "; use one of: " + join(language->dialects)));
    return nullptr;
  }
  return language;
}

const Language* LanguageOptions::languageOfAll(const std::vector<std::string>& paths) const {
  const Language* first = nullptr;
  for (const std::string& path : paths) {
    const Language* language = languageOf(path);
    if (language == nullptr)
      return nullptr;
    if (first != nullptr && language != first) {
      refuse("the files of a program must be in one language, but " + paths.front() + " is " +
             std::string(first->name) + " and " + path + " is " + std::string(language->name) +
             "; LOAD joins languages");
      return nullptr;
    }
    first = language;
  }
  return first;
}

FilesOption::FilesOption()
    : folder_("files", category(), cl::init("."), cl::value_desc("folder"),
              cl::desc("Where OPEN and LOAD look for files (default: the working folder)")) {}

bool FilesOption::validate() const {
  return llvm::sys::fs::is_directory(folder_) || refuse("--files: " + folder_ + " is no folder");
}

RunOptions::RunOptions()
    : echo_("echo", category(), cl::init(Echo::Values),
            cl::desc("What is printed of each top-level expression"),
            cl::values(clEnumValN(Echo::None, "none", "Nothing"),
                       clEnumValN(Echo::Values, "values", "Its value (default)"),
                       clEnumValN(Echo::All, "all", "The expression, then its value"))),
      machine_("machine", category(), cl::init(MachineModel::Native),
               cl::desc("Whose numbers, letters and store the run has"),
               cl::values(clEnumValN(MachineModel::Native, "native", "This computer's (default)"),
                          clEnumValN(MachineModel::Besm6, "besm6", "The BESM-6's"))),
      memory_("max-memory", category(), cl::value_desc("size"),
              cl::desc("The most memory that the run may use, such as 512M (default: 2G)")),
      seed_("seed", category(), cl::value_desc("n"), cl::desc("Start RANDOM on another sequence")),
      trace_("trace", category(),
             cl::desc("Print goals, theorems, forks and failures on standard error")),
      statistics_("stats", category(),
                  cl::desc("Print time, memory and counts on standard error")) {}

bool RunOptions::validate() const {
  return encoding_.validate() && files_.validate() &&
         (memory_.empty() || parseMemory(memory_) ||
          refuse("--max-memory takes a size from " +
                 std::to_string(EngineOptions::leastMemory >> 20) + "M to " +
                 std::to_string(EngineOptions::mostMemory >> 30) + "G, not '" + memory_ + "'"));
}

EngineOptions RunOptions::engine() const {
  EngineOptions options{.echo = echo_,
                        .machine = machine_,
                        .seed = seed_,
                        .filesFolder = files_.folder(),
                        .encoding = encoding_.value(),
                        .trace = trace_,
                        .collectConstantly = std::getenv("PLENER_COLLECT_CONSTANTLY") != nullptr};
  options.memoryLimit = parseMemory(memory_).value_or(options.memoryLimit);
  return options;
}

} // namespace plener::cli
