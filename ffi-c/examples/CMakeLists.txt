# cmake -S examples -B build -DCMAKE_PREFIX_PATH="$PWD" && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(tomlrs-examples C)

find_package(tomlrs REQUIRED)

foreach(example daemon edit list sort update)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE tomlrs::tomlrs)
endforeach()

add_executable(list-static list.c)
target_link_libraries(list-static PRIVATE tomlrs::static)
