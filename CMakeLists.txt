cmake_minimum_required(VERSION 3.22)
project(fsmv-abstract VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Model checker for software product lines written in fNuSMV")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()
option(FSMV_TESTS "Build the tests, if GoogleTest is installed" ON)
# Only the compilers that CI uses are known to have no warnings.
set(is_tested_compiler OFF)
if("${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(GNU 12\\.2|Clang 14)\\.")
  set(is_tested_compiler ON)
endif()
option(FSMV_WERROR "Treat warnings as errors" ${is_tested_compiler})
option(CMAKE_UNITY_BUILD "Compile each layer as one translation unit" ON)
option(FSMV_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FSMV_FUZZ "Build the fuzzers; needs Clang and FSMV_SANITIZE" OFF)

find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  unset(CMAKE_CXX_COMPILER_LAUNCHER CACHE)
endif()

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
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC otherwise collects its garbage again and again in a translation unit of this size.
  add_compile_options(--param=ggc-min-heapsize=600000)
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
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(CGRAPH_LIBRARY cgraph REQUIRED)

# Most of a file's time goes to the standard headers and their templates, so each layer is one translation unit.
function(unite_by_layer target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP
                        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  get_target_property(files ${target} SOURCES)
  foreach(file ${files})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${file})
    string(REGEX MATCH "^[a-z]+/[a-z]+" layer ${path})
    string(REPLACE "/" "_" group ${layer})
    # No search spends its time in the other layers, and they compile a third faster with less optimisation.
    if(NOT layer MATCHES "^src/(engine|logic|model|variants)$")
      set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx
                                  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$")
add_library(fsmv STATIC ${sources})
unite_by_layer(fsmv)
target_include_directories(fsmv PUBLIC src PRIVATE .)
target_compile_definitions(fsmv PRIVATE FSMV_VERSION="${PROJECT_VERSION}")
target_link_libraries(fsmv PUBLIC ${BUDDY_LIBRARY} Boost::headers fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                           PRIVATE ${CADICAL_LIBRARY} ${CGRAPH_LIBRARY} Boost::filesystem Boost::program_options taocpp::pegtl
                                   pugixml::pugixml)
# So that the BDD manager can count the steps of an operation, and end it.
target_link_options(fsmv PUBLIC LINKER:--wrap=bdd_makenode)

add_executable(fsmv-abstract src/cli/main.cpp)
set_target_properties(fsmv-abstract PROPERTIES UNITY_BUILD OFF)
target_link_libraries(fsmv-abstract PRIVATE fsmv)

include(packaging/install.cmake)

if(FSMV_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(FSMV_TESTS)
  find_package(GTest)
endif()
if(FSMV_TESTS AND GTest_FOUND)
  enable_testing()
  add_subdirectory(tests)
endif()
