// The arguments of `launch`.

#include "lsp/dap/session.h"
#include "lsp/debug/refusal.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace plener::dap {
namespace {

using debug::Refusal;

/// Editors leave an unset argument out, or send it as null or as an empty text.
std::string textArgument(const Json& arguments, const char* name) {
  const Json& value = lsp::memberOf(arguments, {name});
  if (!value.is_null() && !value.is_string())
    throw Refusal{std::string("the launch argument '") + name + "' must be a string"};
  return value.is_null() ? "" : value.get<std::string>();
}

bool flagArgument(const Json& arguments, const char* name) {
  const Json& value = lsp::memberOf(arguments, {name});
  if (!value.is_null() && !value.is_boolean())
    throw Refusal{std::string("the launch argument '") + name + "' must be true or false"};
  return value == true;
}

/// The first choice is the default.
template <typename T>
T choiceArgument(const Json& arguments, const char* name,
                 std::initializer_list<std::pair<std::string_view, T>> choices) {
  const std::string given = textArgument(arguments, name);
  std::string all;
  for (const auto& [word, value] : choices) {
    if (given.empty() || given == word)
      return value;
    all.append(all.empty() ? "" : ", ").append(word);
  }
  throw Refusal{std::string("the launch argument '") + name + "' must be one of: " + all};
}

std::string absolutePath(const std::string& path, const std::string& folder) {
  llvm::SmallString<128> whole(path);
  llvm::sys::fs::make_absolute(folder, whole);
  llvm::sys::fs::make_absolute(whole);
  llvm::sys::path::remove_dots(whole);
  return whole.str().str();
}

EngineOptions engineOptions(const Json& arguments) {
  EngineOptions options{
      .echo = choiceArgument<Echo>(
          arguments, "echo", {{"values", Echo::Values}, {"none", Echo::None}, {"all", Echo::All}}),
      .machine = choiceArgument<MachineModel>(
          arguments, "machine", {{"native", MachineModel::Native}, {"besm6", MachineModel::Besm6}}),
      .watched = true,
      .collectConstantly = std::getenv("PLENER_COLLECT_CONSTANTLY") != nullptr};
  if (const Json& seed = lsp::memberOf(arguments, {"seed"}); seed.is_number_unsigned())
    options.seed = seed;
  else if (!seed.is_null())
    throw Refusal{"the launch argument 'seed' must be a whole number that is not negative"};
  const std::string encoding = textArgument(arguments, "encoding");
  options.encoding = findEncoding(encoding);
  if (!encoding.empty() && !options.encoding)
    throw Refusal{"there is no encoding '" + encoding + "'"};
  return options;
}

} // namespace

Launch readLaunch(const Client& client, const Json& arguments) {
  const auto pathArgument = [&](const char* name) {
    return client.pathOf(textArgument(arguments, name));
  };
  const std::string folder = absolutePath(pathArgument("cwd"), "");
  if (!llvm::sys::fs::is_directory(folder))
    throw Refusal{"cwd: " + folder + " is no folder"};
  if (pathArgument("program").empty())
    throw Refusal{"the launch argument 'program' must name a file"};

  const std::string language = textArgument(arguments, "language");
  debug::LaunchOptions options{.program = absolutePath(pathArgument("program"), folder),
                               .language = languageNamed(language),
                               .dialect = textArgument(arguments, "dialect"),
                               .stepsInTranslation = flagArgument(arguments, "stepInTranslation"),
                               .engine = engineOptions(arguments)};
  if (!language.empty() && options.language == nullptr)
    throw Refusal{"there is no language '" + language + "'"};
  if (const std::string input = pathArgument("stdin"); !input.empty())
    options.input = absolutePath(input, folder);
  options.engine.filesFolder = folder;
  const bool stopsAtAll = !flagArgument(arguments, "noDebug");
  return {std::move(options), stopsAtAll && flagArgument(arguments, "stopOnEntry"), stopsAtAll};
}

} // namespace plener::dap
