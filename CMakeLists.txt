cmake_minimum_required(VERSION 3.25)
# C is here only because LLVM's package configuration needs it.
project(plener VERSION 0.1.0 DESCRIPTION "A toolchain for Plэнер, the Planner of the BESM-6"
        LANGUAGES C CXX)

option(PLENER_TESTS "Build the tests" ON)
option(PLENER_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(PLENER_SANITIZE)
  # At a fixed address, the sanitizers' large tables need no relocating at every start.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-pie)
  add_link_options(-fsanitize=address,undefined -no-pie)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Grammar.cmake)
include(cmake/Units.cmake)

# What every target of the project's own is built with.
add_library(plener_options INTERFACE)
target_include_directories(plener_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(plener_options INTERFACE -Wall -Wextra -Werror)
# Without --as-needed, LLVM drags in libz3 and doubles the start-up time.
target_link_options(plener_options INTERFACE -Wl,--as-needed,--gc-sections)
target_link_libraries(plener_options INTERFACE llvm_support)

add_subdirectory(lang)
add_subdirectory(engine)
add_subdirectory(translators)
add_subdirectory(lsp)
add_subdirectory(cli)
add_subdirectory(docs/generate)
include(cmake/Packaging.cmake)

if(PLENER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
include(cmake/Precompile.cmake)
