pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

function(add_cmocka_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE fieldtap_library PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_cmocka_test(${name} ${source})
endforeach()

add_cmocka_test(test_properties property/test_properties.c property/traffic.c)

add_library(uart_shim MODULE live/uart_shim.c)
target_compile_options(uart_shim PRIVATE -fno-sanitize=all)
target_link_options(uart_shim PRIVATE -fno-sanitize=all)

# The system's pytest comes first: it belongs to the Python that the packages were installed for.
find_program(PYTEST NAMES pytest-3 pytest HINTS /usr/bin REQUIRED)

foreach(folder offline live outside)
  add_test(NAME ${folder}
           COMMAND ${PYTEST} -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set_tests_properties(${folder} PROPERTIES
    TIMEOUT 480
    ENVIRONMENT "FIELDTAP_BUILD=${PROJECT_BINARY_DIR};PYTHONDONTWRITEBYTECODE=1")
endforeach()
set_tests_properties(outside PROPERTIES SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
