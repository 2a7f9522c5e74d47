#pragma once

#include "engine/io/world.h"
#include "lsp/debug/happening.h"

#include <any>
#include <functional>
#include <map>

namespace plener::debug {

class Run;

/// What a program has done to the world and learnt from it. To go back in time is to run the
/// program again from its start, with these answers and without those deeds.
struct Journal {
  /// Of contacts with the world. Only those that gave something have an entry in `answers`.
  std::uint64_t length = 0;
  std::map<std::uint64_t, std::any> answers;
  /// What the user has done to the run from the console, in order.
  std::vector<std::pair<Moment, std::function<void(Run&)>>> interventions;
  Moment furthest;
};

/// One run's way through a journal. At its end the world is really met, and the journal grows.
class Playback : public World {
public:
  /// Nothing is done any more once `isOver` holds.
  Playback(Journal& journal, std::function<bool()> isOver)
      : journal_(journal), isOver_(std::move(isOver)) {}

  bool isAtEnd() const { return position_ == journal_.length; }

  /// Does the deed unless it has been done. Gives whether it went well; if not, errno says why.
  bool perform(const std::function<bool()>& deed);

  /// The answer that the question got when it was first asked.
  template <typename Question>
  auto ask(const Question& question) -> decltype(question()) {
    using Answer = decltype(question());
    if (isOver_())
      return {};
    if (isAtEnd())
      journal_.answers[journal_.length++] = question();
    const auto found = journal_.answers.find(position_++);
    const Answer* answer =
        found != journal_.answers.end() ? std::any_cast<Answer>(&found->second) : nullptr;
    return answer != nullptr ? *answer : Answer{};
  }

  /// A stream whose writes and flushes are deeds.
  std::unique_ptr<std::ostream> streamTo(std::function<bool(std::string_view)> write,
                                         std::function<bool()> flush = {},
                                         std::function<void()> close = {});

  FileLookup lookUp(const std::string& folder, std::string_view name) override;
  std::error_code read(const std::string& path, std::string& bytes) override;
  Ending prepareToAppend(const std::string& path, Value name,
                         std::optional<Encoding> encoding) override;
  std::unique_ptr<std::ostream> create(const std::string& path, bool append) override;
  std::int64_t microseconds() override;

private:
  Journal& journal_;
  std::function<bool()> isOver_;
  std::uint64_t position_ = 0;
};

} // namespace plener::debug
