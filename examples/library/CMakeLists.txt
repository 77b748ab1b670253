# These programs against an installed Squall: cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.20)
project(squall_examples LANGUAGES C CXX)
find_package(squall 0.1 REQUIRED)

add_executable(batches batches.cc)
target_link_libraries(batches PRIVATE squall::squall)
foreach(name events matrix_element own_particles veto)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE squall::static)
endforeach()
