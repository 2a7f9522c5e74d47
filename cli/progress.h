#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <thread>
#include <vector>

namespace plener {
struct Statistics;
}

namespace plener::cli {

/// One line at the foot of the terminal that tells how a long run is going. While it exists, the
/// standard streams erase it before they write.
class Progress {
public:
  /// `ask` is called now and then from another thread, and should lead to a call of `draw`.
  explicit Progress(std::function<void()> ask);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void draw(std::chrono::duration<double> elapsed, const Statistics& statistics);

private:
  class Tap;

  void erase();

  bool isShown_ = false;
  std::vector<std::unique_ptr<Tap>> taps_;
  std::jthread timer_;
};

} // namespace plener::cli
