file(GLOB differential_sources CONFIGURE_DEPENDS differential/*.cpp)
add_executable(differential_test ${differential_sources})
target_link_libraries(differential_test PRIVATE nlohmann_json::nlohmann_json)
add_dependencies(differential_test fsmv-abstract)
