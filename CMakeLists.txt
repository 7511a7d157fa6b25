cmake_minimum_required(VERSION 3.18)
project(fieldtap VERSION 0.1.0 LANGUAGES C)

option(BUILD_TESTING "Build the tests" ON)
option(FIELDTAP_STRICT "Treat compiler warnings as errors" OFF)
set(FIELDTAP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET libserialport libpcap libxml-2.0 ncursesw zlib)

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wcast-qual -Wvla
                    -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wundef)
if(FIELDTAP_STRICT)
  add_compile_options(-Werror)
endif()
if(FIELDTAP_SANITIZE)
  add_compile_options(-fsanitize=${FIELDTAP_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${FIELDTAP_SANITIZE})
endif()

# Globs, so that a new protocol touches its own folder and dissectors/protocols.c only.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
     core/*.c capture/*.c dissectors/*.c analysis/*.c output/*.c)
include(dissectors/devices/embed.cmake)
embed_descriptions(${PROJECT_BINARY_DIR}/embedded.c)
add_library(fieldtap_library STATIC ${library_sources} ${PROJECT_BINARY_DIR}/embedded.c)
target_include_directories(fieldtap_library PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(fieldtap_library PUBLIC PkgConfig::LIBRARIES Threads::Threads m)

set(plugin ${PROJECT_SOURCE_DIR}/output/wireshark/fieldtap.lua)
set_source_files_properties(output/wireshark/plugin.c PROPERTIES
                            COMPILE_DEFINITIONS FIELDTAP_LUA="${plugin}" OBJECT_DEPENDS ${plugin})

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(fieldtap ${cli_sources})
target_compile_definitions(fieldtap PRIVATE FIELDTAP_VERSION="${PROJECT_VERSION}")
target_link_libraries(fieldtap PRIVATE fieldtap_library)

include(GNUInstallDirs)
install(TARGETS fieldtap)
install(FILES output/capture.xsd dissectors/devices/description.xsd
        DESTINATION ${CMAKE_INSTALL_DATADIR}/fieldtap)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
