# The examples are no part of fieldtap. They are compiled and tested so that they stay correct.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_executable(test_gauge protocol/gauge.c protocol/test_gauge.c)
target_link_libraries(test_gauge PRIVATE fieldtap_library PkgConfig::CMOCKA)
add_test(NAME test_gauge COMMAND test_gauge)
