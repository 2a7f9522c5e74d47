#include "cli/arguments.h"
#include "cli/output.h"
#include "lang/plener/parser.h"
#include "lang/plener/printer.h"

namespace plener::cli {
namespace {

ExitStatus formatFile(const std::string& path, std::optional<Encoding> encoding, bool onlyCheck) {
  const Language* language = languageOfPath(path);
  if (language != nullptr && language != &allLanguages().front())
    return failure(path + " is " + std::string(language->name) + ", and fmt lays out only Plэнер");
  SourceManager sources;
  Diagnostics diagnostics;
  const SourceFile* file = sources.load(path, encoding, diagnostics);
  const Program program = file != nullptr ? parsePlener(*file, diagnostics) : Program();
  if (report(diagnostics, sources) || file == nullptr)
    return Failure;

  const std::string text = formatProgram(program, *file);
  if (text == file->text() && (onlyCheck || path != "-"))
    return Success;
  if (onlyCheck) {
    const std::string& old = file->text();
    const auto offset = static_cast<std::uint32_t>(
        std::mismatch(old.begin(), old.end(), text.begin(), text.end()).first - old.begin());
    report(Diagnostic{Severity::Error,
                      "layout",
                      {file->id(), offset, offset},
                      "from here on, the layout differs from that of 'plener fmt'"},
           sources);
    return Failure;
  }
  const std::optional<std::string> bytes = encode(text, file->format());
  return bytes ? save(path, *bytes) : failure("cannot save " + path + " in its own encoding");
}

} // namespace

ExitStatus fmt(const Invocation& invocation) {
  cl::list<std::string> paths(cl::Positional, cl::OneOrMore, category(), cl::desc("FILE..."));
  cl::opt<bool> onlyCheck("check", category(),
                          cl::desc("Change nothing, and fail if a file would change"));
  EncodingOption encoding;
  if (!parseArguments(invocation) || !encoding.validate())
    return WrongUsage;
  ExitStatus status = Success;
  for (const std::string& path : paths)
    status = std::max(status, formatFile(path, encoding.value(), onlyCheck));
  return status;
}

} // namespace plener::cli
