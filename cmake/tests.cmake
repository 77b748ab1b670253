# tests/FOLDER/test_NAME.c becomes the test and the target FOLDER_NAME. Tests whose name has
# "threads" in it are also the ones that run under the thread sanitizer.
# validation/NAME.c and bench/NAME.c become the programs validation_NAME and bench_NAME, which are
# built on demand, as is validation_probes_NAME from validation/probes/NAME.c.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS tests/support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC src tests)
target_compile_definitions(test_support PUBLIC SQUALL_SOURCE_DIR="${CMAKE_SOURCE_DIR}"
  SQUALL_BINARY_DIR="${CMAKE_BINARY_DIR}")
target_link_libraries(test_support PUBLIC squall_library PkgConfig::CMOCKA)

add_library(mock_provider MODULE tests/loop/mock_provider.c)
target_link_libraries(mock_provider PRIVATE m)
add_dependencies(test_support mock_provider)

add_custom_target(thread_tests)
file(GLOB_RECURSE test_sources RELATIVE ${CMAKE_SOURCE_DIR} CONFIGURE_DEPENDS tests/test_*.c)
foreach(source ${test_sources})
  string(REGEX REPLACE "^tests/|test_|\\.c$" "" name ${source})
  string(REPLACE "/" "_" name ${name})
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY tests)
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
  if(name MATCHES "threads")
    add_dependencies(thread_tests ${name})
  endif()
endforeach()

# tests/**/test_*.py run the command, most of them through tests/support/harness.py.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
string(JOIN ":" python_path ${CMAKE_SOURCE_DIR}/tests/support $ENV{PYTHONPATH})
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS tests/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E env SQUALL=$<TARGET_FILE:squall>
    "PYTHONPATH=${python_path}" ${Python3_EXECUTABLE} ${script})
endforeach()

if(SQUALL_SANITIZE MATCHES "address")
  set(runtime libasan.so)
  if(CMAKE_C_COMPILER_ID STREQUAL Clang)
    set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
  endif()
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${runtime}
    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  set_tests_properties(test_package PROPERTIES ENVIRONMENT SQUALL_SANITIZER_RUNTIME=${runtime})
endif()

# The longest tests start first, so that no core waits for them at the end.
set_tests_properties(test_command nlo_cross_sections test_nlo_runs test_merged_runs test_tune
  PROPERTIES COST 100)
# These repeat code that other tests take through the sanitizers, with more events or from Python.
set_tests_properties(nlo_cross_sections test_showers test_manual test_tune test_layers
  PROPERTIES LABELS plain)

file(GLOB tool_sources RELATIVE ${CMAKE_SOURCE_DIR} CONFIGURE_DEPENDS validation/*.c bench/*.c
  validation/probes/*.c)
foreach(source ${tool_sources})
  string(REGEX REPLACE "\\.c$" "" name ${source})
  string(REPLACE "/" "_" name ${name})
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE test_support)
endforeach()
