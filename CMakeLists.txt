cmake_minimum_required(VERSION 3.22)
project(fsmv-abstract VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Model checker for software product lines written in fNuSMV")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
option(FSMV_TESTS "Build the tests" ON)
option(FSMV_WERROR "Treat warnings as errors" OFF)
option(FSMV_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FSMV_FUZZ "Build the fuzzers; needs Clang and FSMV_SANITIZE" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic $<$<BOOL:${FSMV_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees overlapping copies in the concatenation of strings (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(FSMV_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(FSMV_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS filesystem program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pegtl 3 REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_library(BUDDY_LIBRARY NAMES libbdd.a bdd REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
add_library(fsmv STATIC ${sources})
target_include_directories(fsmv PUBLIC src PRIVATE .)
target_compile_definitions(fsmv PRIVATE FSMV_VERSION="${PROJECT_VERSION}")
target_link_libraries(fsmv PUBLIC ${BUDDY_LIBRARY} Boost::headers fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                           PRIVATE Boost::filesystem Boost::program_options taocpp::pegtl pugixml::pugixml)
target_precompile_headers(fsmv PRIVATE <algorithm> <chrono> <filesystem> <functional> <iostream> <map> <optional> <set>
                          <span> <string> <unordered_map> <unordered_set> <vector> <fmt/format.h>)

add_executable(fsmv-abstract src/cli/main.cpp)
target_link_libraries(fsmv-abstract PRIVATE fsmv)

if(FSMV_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(FSMV_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
