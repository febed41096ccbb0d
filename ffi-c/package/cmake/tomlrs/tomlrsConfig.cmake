# Defines tomlrs::tomlrs, the shared library, and tomlrs::static.
if(TARGET tomlrs::static)
  return()
endif()

# This file may have been found through a link, such as /lib for /usr/lib.
get_filename_component(_tomlrs_prefix "${CMAKE_CURRENT_LIST_FILE}" REALPATH)
get_filename_component(_tomlrs_prefix "${_tomlrs_prefix}/../../../.." ABSOLUTE)
separate_arguments(_tomlrs_flags UNIX_COMMAND "@STATIC_FLAGS@")

add_library(tomlrs::static STATIC IMPORTED)
set_target_properties(tomlrs::static PROPERTIES
  IMPORTED_LOCATION "${_tomlrs_prefix}/lib/libtoml.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_tomlrs_prefix}/include"
  INTERFACE_LINK_LIBRARIES "${_tomlrs_flags}")

if(EXISTS "${_tomlrs_prefix}/@SHARED_LIBRARY@")
  add_library(tomlrs::tomlrs SHARED IMPORTED)
  set_target_properties(tomlrs::tomlrs PROPERTIES
    IMPORTED_LOCATION "${_tomlrs_prefix}/@SHARED_LIBRARY@"
    INTERFACE_INCLUDE_DIRECTORIES "${_tomlrs_prefix}/include")
  if(WIN32)
    set_target_properties(tomlrs::tomlrs PROPERTIES IMPORTED_IMPLIB "${_tomlrs_prefix}/lib/libtoml.dll.a")
  else()
    set_target_properties(tomlrs::tomlrs PROPERTIES IMPORTED_SONAME "@SONAME@")
  endif()
else()
  add_library(tomlrs::tomlrs INTERFACE IMPORTED)
  set_target_properties(tomlrs::tomlrs PROPERTIES INTERFACE_LINK_LIBRARIES tomlrs::static)
endif()

unset(_tomlrs_flags)
unset(_tomlrs_prefix)
