cmake_minimum_required(VERSION 3.20)
project(squall VERSION 0.1.0 LANGUAGES C)

option(SQUALL_TESTS "Build the tests and the validation programs" OFF)
set(SQUALL_MPI AUTO CACHE STRING "Let mpirun share out the command's work: ON, OFF, or AUTO if found")
option(SQUALL_WERROR "Treat compiler warnings in src/ as errors" OFF)
set(SQUALL_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2 -g1")

add_compile_definitions(_XOPEN_SOURCE=700 SQUALL_VERSION="${PROJECT_VERSION}")
add_compile_options(-fno-math-errno -fno-trapping-math -Wall -Wextra)
if(SQUALL_SANITIZE)
  add_compile_options(-O1 -fsanitize=${SQUALL_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SQUALL_SANITIZE})
endif()

add_library(strict_warnings INTERFACE)
target_compile_options(strict_warnings INTERFACE -Wpedantic -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wfloat-conversion
  $<$<BOOL:${SQUALL_WERROR}>:-Werror>)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBS REQUIRED IMPORTED_TARGET yaml-0.1 zlib libzstd sleef)

include(cmake/hdf5.cmake)
include(cmake/data.cmake)
squall_embed_data(data_sources)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/")
# Every object is compiled once, into this archive. The command and the tests link it as it is, and
# cmake/libraries.cmake makes the two libraries for users from it.
add_library(squall_library STATIC ${library_sources} ${data_sources})
set_target_properties(squall_library PROPERTIES OUTPUT_NAME squall_internal
  C_VISIBILITY_PRESET hidden)
target_include_directories(squall_library PUBLIC include PRIVATE src)
target_link_libraries(squall_library PUBLIC PkgConfig::LIBS Threads::Threads ${CMAKE_DL_LIBS} m
  PRIVATE strict_warnings)
include(cmake/simd.cmake)
squall_add_simd_variants(squall_library)
include(cmake/libraries.cmake)

# The command sees include/ alone, like any other client of the library.
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(squall ${command_sources})
target_link_libraries(squall PRIVATE squall_library strict_warnings)
if(SQUALL_MPI STREQUAL AUTO AND NOT SQUALL_SANITIZE)
  find_package(MPI QUIET COMPONENTS C)
elseif(SQUALL_MPI AND NOT SQUALL_MPI STREQUAL AUTO)
  find_package(MPI REQUIRED COMPONENTS C)
endif()
if(MPI_C_FOUND)
  set_source_files_properties(src/cli/cluster.c PROPERTIES COMPILE_DEFINITIONS SQUALL_MPI)
  target_link_libraries(squall PRIVATE MPI::MPI_C)
endif()

include(cmake/install.cmake)

if(SQUALL_TESTS)
  enable_testing()
  include(cmake/tests.cmake)
  include(cmake/examples.cmake)
endif()
