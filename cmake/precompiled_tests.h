#pragma once

#include "cmake/precompiled.h"

#ifndef __clang__
#include <catch2/catch.hpp>
#include <rapidcheck.h>
#include <sstream>
#endif
