#include "cli/output.h"

#include "lang/source/render.h"

#include <csignal>
#include <cstring>
#include <iostream>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

namespace plener::cli {
namespace {

namespace fs = llvm::sys::fs;

bool wantsColour() {
  return errorsGoToScreen() && std::getenv("NO_COLOR") == nullptr;
}

std::error_code writeAndClose(int descriptor, std::string_view bytes) {
  llvm::raw_fd_ostream stream(descriptor, /*shouldClose=*/true);
  stream << bytes;
  stream.close();
  const std::error_code error = stream.error();
  stream.clear_error();
  return error;
}

/// As /dev/stdout is, even when standard output goes to a file.
bool isStandardOutput(const std::string& path) {
  fs::file_status named;
  fs::file_status standard;
  return !fs::status(path, named) && !fs::status(STDOUT_FILENO, standard) &&
         fs::equivalent(named, standard);
}

/// Writes beside the file and renames, keeping its permissions and any link to it.
std::error_code replaceFile(const std::string& path, std::string_view bytes) {
  int descriptor = -1;
  fs::file_status existing;
  const bool exists = !fs::status(path, existing);
  if (exists && !fs::is_regular_file(existing)) { // A device or a pipe cannot be replaced.
    const std::error_code error = fs::openFileForWrite(path, descriptor, fs::CD_OpenExisting);
    return error ? error : writeAndClose(descriptor, bytes);
  }
  llvm::SmallString<128> target(path);
  if (exists) {
    if (const std::error_code error = fs::access(path, fs::AccessMode::Write))
      return error;
    fs::real_path(path, target);
  }
  const std::string temporary = std::string(target) + ".tmp" + std::to_string(getpid());
  std::error_code error = fs::openFileForWrite(temporary, descriptor, fs::CD_CreateNew);
  if (error)
    return error;
  error = writeAndClose(descriptor, bytes);
  if (!error && exists)
    error = fs::setPermissions(temporary, existing.permissions());
  if (!error)
    error = fs::rename(temporary, target);
  if (error)
    fs::remove(temporary);
  return error;
}

} // namespace

bool errorsGoToScreen() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

void prepareOutput() {
  std::ios::sync_with_stdio(false);
  if (isatty(STDOUT_FILENO) != 0)
    std::cout << std::unitbuf;
  // A file that outgrows the system's limit is then an ordinary write error.
  std::signal(SIGXFSZ, SIG_IGN);
}

ExitStatus finishOutput(ExitStatus status) {
  if (std::cout.flush() || status != Success)
    return status;
  return failure(std::string("cannot write to standard output: ") + std::strerror(errno));
}

void report(const Diagnostic& diagnostic, const SourceManager& sources) {
  std::cout.flush();
  std::cerr << renderText(diagnostic, sources, wantsColour());
}

bool report(const Diagnostics& diagnostics, const SourceManager& sources) {
  for (const Diagnostic& each : diagnostics)
    report(each, sources);
  return hasErrors(diagnostics);
}

ExitStatus failure(const std::string& message) {
  report(Diagnostic{Severity::Error, "command", {}, message}, SourceManager());
  return Failure;
}

ExitStatus wrongUsage(const std::string& message) {
  failure(message);
  return WrongUsage;
}

ExitStatus save(const std::string& path, std::string_view bytes) {
  if (path == "-" || isStandardOutput(path))
    std::cout << bytes;
  else if (const std::error_code error = replaceFile(path, bytes))
    return failure("cannot write " + path + ": " + error.message());
  return Success;
}

} // namespace plener::cli
