#include "lsp/debug/journal.h"

#include "engine/values/error.h"

#include <cerrno>
#include <ostream>

namespace plener::debug {
namespace {

struct FailedDeed {
  int cause;
};

/// It holds nothing back, so each write is one deed in every replay.
class DeedStream : private std::streambuf, public std::ostream {
public:
  DeedStream(Playback& playback, std::function<bool(std::string_view)> write,
             std::function<bool()> flush, std::function<void()> close)
      : std::ostream(this), playback_(playback), write_(std::move(write)), flush_(std::move(flush)),
        close_(std::move(close)) {}
  DeedStream(DeedStream&&) = delete;
  ~DeedStream() override {
    if (close_)
      close_();
  }

private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    return playback_.perform([&] {
      return write_({bytes, static_cast<std::size_t>(count)});
    })
               ? count
               : 0;
  }

  int overflow(int byte) override {
    const auto character = static_cast<char>(byte);
    return byte == EOF || xsputn(&character, 1) == 1 ? 0 : EOF;
  }

  int sync() override { return !flush_ || playback_.perform(flush_) ? 0 : -1; }

  Playback& playback_;
  std::function<bool(std::string_view)> write_;
  std::function<bool()> flush_;
  std::function<void()> close_;
};

/// It outlives the run that opened it, since a later replay may go on to write more.
struct OpenFile {
  std::unique_ptr<std::ostream> stream;
};

} // namespace

bool Playback::perform(const std::function<bool()>& deed) {
  if (isOver_())
    return true;
  const std::uint64_t number = position_++;
  if (number == journal_.length) {
    ++journal_.length;
    if (deed())
      return true;
    journal_.answers[number] = FailedDeed{errno};
  }
  const auto found = journal_.answers.find(number);
  const auto* failed =
      found != journal_.answers.end() ? std::any_cast<FailedDeed>(&found->second) : nullptr;
  if (failed != nullptr)
    errno = failed->cause;
  return failed == nullptr;
}

std::unique_ptr<std::ostream> Playback::streamTo(std::function<bool(std::string_view)> write,
                                                 std::function<bool()> flush,
                                                 std::function<void()> close) {
  return std::make_unique<DeedStream>(*this, std::move(write), std::move(flush), std::move(close));
}

FileLookup Playback::lookUp(const std::string& folder, std::string_view name) {
  return ask([&] { return World::lookUp(folder, name); });
}

std::error_code Playback::read(const std::string& path, std::string& bytes) {
  auto [error, contents] = ask([&] {
    std::pair<std::error_code, std::string> file;
    file.first = World::read(path, file.second);
    return file;
  });
  bytes = std::move(contents);
  return error;
}

Ending Playback::prepareToAppend(const std::string& path, Value name,
                                 std::optional<Encoding> encoding) {
  auto [ending, error] = ask([&]() -> std::pair<Ending, std::optional<RuntimeError>> {
    try {
      return {World::prepareToAppend(path, name, encoding), std::nullopt};
    } catch (const RuntimeError& thrown) {
      return {{}, thrown};
    }
  });
  if (error)
    throw RuntimeError{error->kind, name, error->message, error->detail};
  return std::move(ending);
}

std::unique_ptr<std::ostream> Playback::create(const std::string& path, bool append) {
  const auto file = ask([] { return std::make_shared<OpenFile>(); });
  const auto isSound = [file] { return file && file->stream && *file->stream; };
  const auto close = [file] {
    if (file)
      file->stream.reset();
    return true;
  };
  auto stream = streamTo(
      [=](std::string_view bytes) { return isSound() && *file->stream << bytes; },
      [=] { return isSound() && file->stream->flush(); }, [this, close] { perform(close); });
  if (!perform([&] { return file && *(file->stream = World::create(path, append)); }))
    stream->setstate(std::ios::failbit);
  return stream;
}

std::int64_t Playback::microseconds() {
  return ask([this] { return World::microseconds(); });
}

} // namespace plener::debug
