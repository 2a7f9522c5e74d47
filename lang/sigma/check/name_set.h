#pragma once

#include "lang/sigma/syntax.h"

#include <algorithm>
#include <llvm/ADT/ImmutableSet.h>
#include <llvm/ADT/StringRef.h>

namespace plener::sigma {

/// Distinct names in order of first appearance. It points to them where they stand in the tree.
///
/// Each procedure of a chain has all the variables of the next. So copies share their structure,
/// and a union costs only as much as its smaller operand.
class NameSet {
  struct Member {
    const Name* name;
    std::ptrdiff_t rank = 0; ///< Its place in the order.

    bool operator==(const Member& other) const { return name->text == other.name->text; }
    bool operator<(const Member& other) const { return name->text < other.name->text; }
    // NOLINTNEXTLINE(readability-identifier-naming): LLVM's name for hashing.
    void Profile(llvm::FoldingSetNodeID& hash) const { hash.AddString(name->text); }
  };
  using Members = llvm::ImmutableSet<Member>;

public:
  /// Holds the members of sets, and must outlive them.
  struct Store : Members::Factory {
    Store() : Members::Factory(/*canonicalize=*/false) {}
  };

  explicit NameSet(Store& store) : store_(&store), members_(store.getEmptySet()) {}

  /// Where the name first appears, or null.
  const Name* find(const Name& name) const {
    auto* found = members_.isEmpty() ? nullptr : members_.getRootWithoutRetain()->find({&name});
    return found == nullptr ? nullptr : found->getValue().name;
  }
  bool has(const Name& name) const { return find(name) != nullptr; }
  bool isEmpty() const { return size_ == 0; }

  std::vector<const Name*> inOrder() const {
    std::vector<Member> members(members_.begin(), members_.end());
    std::ranges::sort(members, {}, &Member::rank);
    std::vector<const Name*> names(members.size());
    std::ranges::transform(members, names.begin(), &Member::name);
    return names;
  }

  std::vector<const Name*> sharedWith(const NameSet& other) const {
    if (other.size_ < size_)
      return other.sharedWith(*this);
    std::vector<const Name*> names = inOrder();
    std::erase_if(names, [&](const Name* name) { return !other.has(*name); });
    return names;
  }

  void append(const Name& name) {
    if (!has(name))
      put({&name, ++lastRank_});
  }

  void append(const NameSet& later) {
    if (later.members_.getRootWithoutRetain() == members_.getRootWithoutRetain())
      return;
    if (later.size_ <= size_) {
      for (const Name* name : later.inOrder())
        append(*name);
    } else {
      const std::vector<const Name*> earlier = std::exchange(*this, later).inOrder();
      std::for_each(earlier.rbegin(), earlier.rend(), [&](const Name* name) { prepend(*name); });
    }
  }

  void prepend(const Name& name) { put({&name, --firstRank_}); }

  void remove(const Name& name) {
    size_ -= has(name) ? 1 : 0;
    members_ = store_->remove(members_, {&name});
  }

private:
  /// Replaces any member of the same name.
  void put(const Member& member) {
    size_ += has(*member.name) ? 0 : 1;
    members_ = store_->add(members_, member);
  }

  Store* store_;
  Members members_;
  std::size_t size_ = 0;
  std::ptrdiff_t firstRank_ = 0;
  std::ptrdiff_t lastRank_ = 0;
};

} // namespace plener::sigma
