# A project that finds the package in the less usual ways. VERSION is the package's.
cmake_minimum_required(VERSION 3.19)
project(consumer C)

function(expect_found expected)
  unset(tomlrs_DIR CACHE)
  find_package(tomlrs ${ARGN} QUIET)
  if((tomlrs_FOUND AND NOT expected) OR (expected AND NOT tomlrs_FOUND))
    message(FATAL_ERROR "find_package(tomlrs ${ARGN}) should give ${expected}")
  endif()
endfunction()

expect_found(FALSE 99)
expect_found(FALSE 0.0.1 EXACT)
expect_found(FALSE 0.0.1...0.0.9)
expect_found(FALSE 0.0.1...<${VERSION})
expect_found(FALSE 98...99)
expect_found(TRUE 0.0.1...${VERSION})
expect_found(TRUE ${VERSION}...<99)
expect_found(TRUE ${VERSION} EXACT)

add_executable(by-cmake "${EXAMPLE}")
target_link_libraries(by-cmake PRIVATE tomlrs::tomlrs)

find_package(PkgConfig REQUIRED)
set(PKG_CONFIG_USE_CMAKE_PREFIX_PATH FALSE)
pkg_check_modules(TOML REQUIRED IMPORTED_TARGET tomlrs-static)
add_executable(by-pkg-config "${EXAMPLE}")
target_link_libraries(by-pkg-config PRIVATE PkgConfig::TOML)
