#include "engine/values/region.h"

#include <cstdint>
#include <cstring>
#include <new>
#include <sys/mman.h>

namespace plener {
namespace {

/// A large page, and so a multiple of every smaller page size.
constexpr std::size_t largePage = std::size_t{2} << 20;

std::byte* roundUp(std::byte* place) {
  return place + (largePage - reinterpret_cast<std::uintptr_t>(place) % largePage) % largePage;
}

} // namespace

Region::Region(std::size_t bytes) : size_(bytes) {
  void* mapping = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) // NOLINT(performance-no-int-to-ptr): the system's own macro
    throw std::bad_alloc();
  begin_ = static_cast<std::byte*>(mapping);
}

Region::~Region() {
  munmap(begin_, size_);
}

void Region::expectGrowth(std::byte* from) const {
  // The first part keeps small pages, so that a small program stays small.
  std::byte* start = roundUp(from + 2 * largePage);
  if (start < end())
    madvise(start, static_cast<std::size_t>(end() - start), MADV_HUGEPAGE);
}

void Region::clear(void* from, void* to) {
  auto* start = static_cast<std::byte*>(from);
  auto* stop = static_cast<std::byte*>(to);
  std::byte* firstPage = roundUp(start);
  if (firstPage + largePage <= stop) {
    const std::size_t whole = static_cast<std::size_t>(stop - firstPage) / largePage * largePage;
    std::memset(start, 0, static_cast<std::size_t>(firstPage - start));
    madvise(firstPage, whole, MADV_DONTNEED);
    start = firstPage + whole;
  }
  std::memset(start, 0, static_cast<std::size_t>(stop - start));
}

} // namespace plener
