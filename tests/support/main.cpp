#define CATCH_CONFIG_RUNNER
#include "lang/source/large_stack.h"

#include <catch2/catch.hpp>
#include <cstdlib>

int main(int argc, char** argv) {
  // A fixed seed keeps the property tests repeatable; RC_PARAMS in the environment overrides it.
  setenv("RC_PARAMS", "seed=1983 max_success=200", /*overwrite=*/0);
  return plener::runOnLargeStack([&] { return Catch::Session().run(argc, argv); });
}
