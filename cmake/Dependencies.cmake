# The libraries, all from Debian's packages (scripts/install-packages lists them).

find_package(antlr4-runtime REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

find_program(LLVM_CONFIG NAMES llvm-config-14 llvm-config REQUIRED)
execute_process(COMMAND ${LLVM_CONFIG} --cmakedir OUTPUT_VARIABLE LLVM_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(LLVM REQUIRED CONFIG)
add_library(llvm_support INTERFACE)
target_include_directories(llvm_support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm_support INTERFACE LLVMSupport)

find_package(PkgConfig REQUIRED)
pkg_check_modules(Gmp REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(Edit REQUIRED IMPORTED_TARGET libedit)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
