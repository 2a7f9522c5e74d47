#pragma once

#include "translators/language.h"

#include <array>

/// The entry points that translators/language.cpp registers, and what an editor shares with them.
namespace plener::sigma {

class Declarations;
struct Relation;
struct Specification;

constexpr std::array<std::string_view, 2> stageNames{"tproc", "flat"};

/// Checks the file of a `rel ... from`, and may give the relation its data.
using DataReader = std::function<void(Relation&, const Declarations&)>;

/// Every check but that of syntax. Gives the sound part, as `check` in checker.h does.
Specification checkParsed(Specification parsed, const DataReader& readData,
                          const std::function<void()>& checkpoint, Diagnostics& diagnostics);

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics);
PrintedText printStage(SourceFiles files, std::string_view stage, const FrontEndOptions& options,
                       Diagnostics& diagnostics);
Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& checkOptions);

} // namespace plener::sigma
