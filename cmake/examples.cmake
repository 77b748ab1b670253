# examples/library/NAME.c becomes example_NAME, linked to the static library, and NAME.cc likewise
# to the shared one. tests/cli/test_adoption.py runs them.
enable_language(CXX)
file(GLOB examples CONFIGURE_DEPENDS examples/library/*.c examples/library/*.cc)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  target_compile_options(example_${name} PRIVATE -Wpedantic $<$<BOOL:${SQUALL_WERROR}>:-Werror>)
  if(source MATCHES "\\.cc$")
    target_link_libraries(example_${name} PRIVATE squall_shared)
  else()
    target_link_libraries(example_${name} PRIVATE squall_static)
  endif()
endforeach()
