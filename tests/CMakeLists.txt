find_package(Python3 REQUIRED COMPONENTS Interpreter)
set(skipped 77)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
unite_by_layer(unit_tests)
target_link_libraries(unit_tests PRIVATE fsmv GTest::gtest_main)
target_compile_definitions(unit_tests PRIVATE PROJECT_FOLDER="${PROJECT_SOURCE_DIR}")
# Gates live until a process ends, and these tests make a table of all gates for each state that they try.
add_test(NAME unit COMMAND unit_tests --gtest_filter=-Provers.*:StateSearch.*)
add_test(NAME unit_provers COMMAND unit_tests --gtest_filter=Provers.*)
add_test(NAME unit_state_search COMMAND unit_tests --gtest_filter=StateSearch.*)

file(GLOB differential_sources CONFIGURE_DEPENDS differential/*.cpp)
add_executable(differential_test ${differential_sources})
unite_by_layer(differential_test)
target_link_libraries(differential_test PRIVATE nlohmann_json::nlohmann_json)
add_dependencies(differential_test fsmv-abstract)
# The sanitizers are for the product, which this only starts.
target_compile_options(differential_test PRIVATE -fno-sanitize=all)
target_link_options(differential_test PRIVATE -fno-sanitize=all)
# The sanitizers make each family take six times as long.
set(families $<IF:$<BOOL:${FSMV_SANITIZE}>,60,150>)
set(families_with_sat $<IF:$<BOOL:${FSMV_SANITIZE}>,40,100>)
add_test(NAME differential COMMAND differential_test $<TARGET_FILE:fsmv-abstract> 0 ${families})
add_test(NAME differential_with_sat COMMAND differential_test $<TARGET_FILE:fsmv-abstract> 0 ${families_with_sat} sat)
add_test(NAME differential_catches_paper_method COMMAND differential_test $<TARGET_FILE:fsmv-abstract> 0 50 paper)
add_test(NAME differential_with_nusmv COMMAND differential_test $<TARGET_FILE:fsmv-abstract> 0 25 nusmv)
set_tests_properties(differential_with_nusmv PROPERTIES SKIP_RETURN_CODE ${skipped})

# Never built: it tells the linter how to read the fuzzers' source.
add_library(fuzz_entry OBJECT EXCLUDE_FROM_ALL fuzz/fuzz.cpp)
set_target_properties(fuzz_entry PROPERTIES UNITY_BUILD OFF)
target_link_libraries(fuzz_entry PRIVATE fsmv)

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file ${cli_tests})
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${file})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE ${skipped} TIMEOUT 1500
                       ENVIRONMENT "FSMV_BINARY=$<TARGET_FILE:fsmv-abstract>;FSMV_SANITIZED=$<BOOL:${FSMV_SANITIZE}>")
endforeach()
