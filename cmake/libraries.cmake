# libsquall.so and libsquall.a. In both, only the calls of include/squall/ are visible.
get_target_property(dependencies squall_library INTERFACE_LINK_LIBRARIES)
set(all_objects -Wl,--whole-archive $<TARGET_FILE:squall_library> -Wl,--no-whole-archive)

# The tables of data/ are in the archive too; this file only gives the target a language.
file(CONFIGURE OUTPUT empty.c CONTENT "typedef int nothing;\n")
add_library(squall_shared SHARED ${CMAKE_BINARY_DIR}/empty.c)
set_target_properties(squall_shared PROPERTIES OUTPUT_NAME squall EXPORT_NAME squall
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  LINK_DEPENDS $<TARGET_FILE:squall_library>)
add_dependencies(squall_shared squall_library)
target_link_libraries(squall_shared PRIVATE ${all_objects} ${dependencies})
target_link_options(squall_shared PRIVATE -Wl,-Bsymbolic-functions)
target_include_directories(squall_shared INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

# Names such as event_create would clash with a host program's, so the objects are joined into one
# whose hidden symbols can be made local.
add_custom_command(OUTPUT squall.o DEPENDS squall_library
  COMMAND ${CMAKE_C_COMPILER} -r -nostdlib ${all_objects} -o squall.o
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden squall.o)
add_library(squall_static STATIC ${CMAKE_BINARY_DIR}/squall.o)
set_target_properties(squall_static PROPERTIES OUTPUT_NAME squall LINKER_LANGUAGE C)
target_link_libraries(squall_static INTERFACE ${dependencies})
target_include_directories(squall_static INTERFACE ${PROJECT_SOURCE_DIR}/include)
