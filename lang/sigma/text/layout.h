#pragma once

#include "lang/source/printed_text.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace plener::sigma {

/// One line of text, with the places where it may be broken. As in Oppen's printer, these belong to
/// nested groups, and each is decided once from widths alone, so the time is linear.
class Layout {
public:
  enum class Break : std::uint8_t {
    Together, ///< Taken if its group does not fit on the line.
    AsNeeded, ///< Taken if what follows does not fit.
    Always,
  };

  /// The lines that it breaks are indented by `indent` more than the one it begins on.
  class Group {
  public:
    Group(Layout& layout, std::uint8_t indent) : layout_(layout) {
      layout_.mark(Mark::Kind::Open).indent = indent;
    }
    ~Group() { layout_.mark(Mark::Kind::Close); }
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;

  private:
    Layout& layout_;
  };

  /// Links what is added during its life to a span, if that is known.
  class Origin {
  public:
    Origin(Layout& layout, Span source);
    ~Origin();
    Origin(const Origin&) = delete;
    Origin& operator=(const Origin&) = delete;

  private:
    Layout& layout_;
    std::optional<std::size_t> link_;
  };

  /// A line may be broken before `tokens`, so they must not continue a token.
  void add(std::string_view tokens);
  /// A space, or the end of a line.
  void space(Break when);
  /// Nothing, or the end of a line.
  void joint(Break when);

  std::string oneLine() && { return std::move(text_); }
  /// Within 100 columns, as far as the tokens allow. Everything must be in a group.
  PrintedText lines() &&;

private:
  struct Mark {
    enum class Kind : std::uint8_t { Open, Close, Space, Joint };

    Kind kind;
    Break when = Break::Together;
    std::uint8_t indent = 0;
    std::size_t offset = 0;
    std::size_t column = 0;
    /// The column of the next break that is not inside this group, or inside what follows this
    /// break.
    std::size_t reach = 0;
    /// The column of the next break of any group.
    std::size_t nextBreak = 0;
  };

  Mark& mark(Mark::Kind kind);
  void markBreak(Mark::Kind kind, Break when);
  void measure();

  std::string text_;
  std::vector<Mark> marks_;
  std::vector<PrintedText::Link> links_; ///< Into the one line.
  std::size_t column_ = 0;
  std::size_t lastBreak_ = 0;
};

} // namespace plener::sigma
