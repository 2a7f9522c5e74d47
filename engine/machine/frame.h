#pragma once

#include "engine/code/unit.h"

namespace plener {

/// A running unit: a pointer to its header, around which its registers lie (see Register).
class Frame {
public:
  Frame() = default;
  explicit Frame(Value* header) : header_(header) {}

  Value& operator[](std::ptrdiff_t reg) const { return header_[reg]; }
  Value* header() const { return header_; }
  explicit operator bool() const { return header_ != nullptr; }

  void begin(const Unit& unit, const Instruction* returnTo, Frame caller) const {
    header_[0] = unit.handle();
    header_[1] = Value::pointer(returnTo);
    header_[2] = Value::pointer(caller.header_);
    header_[3] = Value::nil();
  }
  const Unit& unit() const { return *Unit::fromHandle(header_[0]); }
  /// The caller's last Arguments; for a stand-in, the instruction that called it.
  const Instruction* returnTo() const { return header_[1].asPointer<const Instruction>(); }
  Frame caller() const { return Frame(header_[2].asPointer<Value>()); }
  /// Outer variables that have been looked up from here: see scope.h.
  Value& memo() const { return header_[3]; }

  /// The innermost site of the caller that encloses this frame.
  SiteId siteInCaller() const {
    const Unit& outer = caller().unit();
    return unit().replacedSite == noSite ? outer.positionOf(returnTo()).site
                                         : outer.sites[unit().replacedSite].parent;
  }
  /// Where the temporaries end that the caller was holding when it made this frame.
  Register callersTemporariesEnd() const {
    return unit().replacedSite == noSite
               ? static_cast<Register>(returnTo()->jump)
               : caller().unit().sites[unit().replacedSite].temporariesEnd;
  }

private:
  Value* header_ = nullptr;
};

/// Where the machine is.
struct Point {
  const Instruction* pc = nullptr;
  Frame frame;

  const Unit::Position& position() const { return frame.unit().positionOf(pc); }
};

/// The innermost place around a point that is written in the user's text. The first looks in its
/// own frame alone.
Span placeInFrame(const Literals& literals, Point point);
Span writtenPlace(const Literals& literals, Point point);

/// Walks outward through the sites that enclose a point, from frame to frame:
///
///     for (Enclosing place(point); place; place.next())
class Enclosing {
public:
  explicit Enclosing(Point point) : frame_(point.frame), site_(point.position().site) { settle(); }

  /// The innermost call around a point; false if there is none.
  static Enclosing nearestCall(Point point) {
    Enclosing place(point);
    while (place && place.name() == noSymbol)
      place.next();
    return place;
  }
  /// The site whose work a stand-in's frame does.
  static Enclosing replacedBy(Frame standIn) {
    return {standIn.caller(), standIn, standIn.unit().replacedSite};
  }

  explicit operator bool() const { return site_ != noSite; }
  const Site* operator->() const { return &frame_.unit().sites[site_]; }
  void next() {
    site_ = (*this)->parent;
    settle();
  }

  Frame frame() const { return frame_; }
  SiteId site() const { return site_; }
  /// The frame that this one has called on the way to the point, if they differ.
  Frame callee() const { return callee_; }

  /// The procedure that the site calls; noSymbol if it is no call.
  SymbolId name() const {
    if ((*this)->nameRegister == noRegister)
      return (*this)->name;
    const Value head = frame_[(*this)->nameRegister];
    return (head.isIdentifier() ? head : words::elem).symbol();
  }

private:
  Enclosing(Frame frame, Frame callee, SiteId site) : frame_(frame), callee_(callee), site_(site) {}

  void settle() {
    while (site_ == noSite && frame_.caller()) {
      site_ = frame_.siteInCaller();
      callee_ = std::exchange(frame_, frame_.caller());
    }
  }

  Frame frame_;
  Frame callee_;
  SiteId site_;
};

} // namespace plener
