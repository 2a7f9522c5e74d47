#pragma once

#include "translators/language.h"

#include <array>

/// The entry points that translators/language.cpp registers.
namespace plener::sigma {

constexpr std::array<std::string_view, 2> stageNames{"tproc", "flat"};

Program toPlener(SourceFiles files, const FrontEndOptions& options, Diagnostics& diagnostics);
PrintedText printStage(SourceFiles files, std::string_view stage, const FrontEndOptions& options,
                       Diagnostics& diagnostics);
Diagnostics checkFiles(SourceFiles files, const FrontEndOptions& options,
                       const CheckOptions& checkOptions);

} // namespace plener::sigma
