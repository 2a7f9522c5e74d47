#pragma once

#include "engine/besm6/area.h"
#include "engine/values/value.h"
#include "lang/plener/loaded_program.h"
#include "lang/source/source_manager.h"

#include <functional>
#include <iosfwd>
#include <memory>
#include <span>

namespace plener {

class Machine;
class World;

/// What is printed of each top-level expression (§1.13).
enum class Echo { None, Values, All };

/// Whose numbers, text and store a run has.
enum class MachineModel { Native, Besm6 };

struct EngineOptions {
  static constexpr std::size_t leastMemory = std::size_t{4} << 20;
  /// A Mark counts forks in 27 bits, and this much memory holds no more than that.
  static constexpr std::size_t mostMemory = std::size_t{8} << 30;

  Echo echo = Echo::Values;
  MachineModel machine = MachineModel::Native;
  std::size_t memoryLimit = std::size_t{2} << 30;
  std::uint64_t seed = 0;
  /// Where OPEN looks.
  std::string filesFolder = ".";
  /// Of the files that READ reads; recognised if none is given.
  std::optional<Encoding> encoding = {};
  /// SCREEN is active at the start, in place of CARDS and PAPER.
  bool interactive = false;
  bool trace = false;
  /// Compiles code that reports its events to Machine::watcher, which must then be set.
  bool watched = false;
  /// For testing the collector: runs it at every call, loop step and failure.
  bool collectConstantly = false;
};

/// An engine's whole contact with the world.
struct Host {
  SourceManager& sources;
  std::ostream& output;
  std::ostream& trace;
  std::function<void(const Diagnostic&)> report;
  /// A line typed at SCREEN, in UTF-8 and with its line end if it has one; or nothing at the end.
  /// It is told whether the line starts a top-level expression, or continues one or answers a READ.
  std::function<std::optional<std::string>(bool starts)> readLine;
  std::function<LoadedProgram(std::string_view name, Span place)> load;
  /// Answers #TRANSLATE, whose three arguments it is given.
  std::function<Value(Machine&, std::span<const Value>)> translate = {};
  /// Called from within the run, soon after Engine::askProgress. It may read the statistics.
  std::function<void()> progress = {};
  /// Its files and its clock; the real ones if null.
  World* world = nullptr;
};

struct Statistics {
  std::uint64_t calls = 0;
  std::uint64_t theoremCalls = 0;
  std::uint64_t forks = 0;
  std::uint64_t failures = 0;
  std::uint64_t collections = 0;
  std::uint64_t tables = 0;  ///< Begun by tabled calls, dropped ones included.
  std::uint64_t answers = 0; ///< Added to those tables.
  std::size_t assertions = 0;
  std::size_t peakBytes = 0;
  std::optional<besm6::Use> store = {}; ///< Under the BESM-6 model.
};

/// Runs Plэнер. Engines share nothing, and definitions last from one run to the next.
class Engine {
public:
  enum class Outcome { Finished, Error, Interrupted, EndOfInput };

  /// The host must outlive the engine. Throws std::bad_alloc if no memory can be reserved.
  Engine(const EngineOptions& options, Host& host);
  ~Engine();

  /// Stops at the first error, which goes to the host.
  Outcome run(Program program);
  /// Reads one expression from SCREEN, and runs it.
  Outcome runTyped();

  /// Safe in a signal handler.
  void interrupt();
  /// Has Host::progress called at the next safe point. Safe in a signal handler or another thread.
  void askProgress();

  /// For a translator that runs code while it translates.
  Machine& machine() { return *machine_; }

  Statistics statistics() const;
  /// Of procedures and constants, for completion.
  std::vector<std::string> names() const;

private:
  Outcome guard(const std::function<Outcome()>& work);
  void runTopLevel(std::uint32_t location);

  std::unique_ptr<Machine> machine_;
  Echo echo_;
  Span current_;
};

} // namespace plener
