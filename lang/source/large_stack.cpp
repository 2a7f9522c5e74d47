#include "lang/source/large_stack.h"

#include <csignal>
#include <malloc.h>
#include <pthread.h>

namespace plener {
namespace {

/// Only the pages that are touched cost memory.
constexpr std::size_t stackBytes = std::size_t{256} << 20;

struct Job {
  const std::function<int()>& work;
  sigset_t signalMask{};
  int result = 0;
};

void* runJob(void* argument) {
  auto* job = static_cast<Job*>(argument);
  pthread_sigmask(SIG_SETMASK, &job->signalMask, nullptr);
  job->result = job->work();
  return nullptr;
}

} // namespace

int runOnLargeStack(const std::function<int()>& work) {
  // A second thread would get a heap of its own, which grows by a system call for each page.
  mallopt(M_ARENA_MAX, 1);
  Job job{work};
  // Ctrl-C must reach the working thread, to break off a read that it is blocked in.
  sigset_t interrupt;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, &job.signalMask);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stackBytes);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, runJob, &job) == 0)
    pthread_join(thread, nullptr);
  else
    runJob(&job); // Address space is scarce: the ordinary stack serves all but the deepest input.
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &job.signalMask, nullptr);
  return job.result;
}

} // namespace plener
