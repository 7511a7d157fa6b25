# The same program, but its serial ports are a mock of the Win32 calls.
set(mocked ${PROJECT_SOURCE_DIR}/platform/windows/serial.c
           ${PROJECT_SOURCE_DIR}/platform/windows/port_list.c
           ${PROJECT_SOURCE_DIR}/platform/windows/stop.c)
add_library(mocked OBJECT ${mocked})
target_compile_options(mocked PRIVATE -include ${CMAKE_CURRENT_SOURCE_DIR}/mock_port.h)
target_link_libraries(mocked PRIVATE fieldtap_library)
add_executable(fieldtap-mock EXCLUDE_FROM_ALL mock_port.c ${cli_sources} ${program_sources})
target_compile_definitions(fieldtap-mock PRIVATE ${version})
target_link_libraries(fieldtap-mock PRIVATE mocked fieldtap_library)

add_library(wpcap MODULE EXCLUDE_FROM_ALL mock_npcap.c mock_npcap.def)
set_target_properties(wpcap PROPERTIES PREFIX "")
target_link_libraries(wpcap PRIVATE pcap ssp ws2_32)

add_executable(read_pipe EXCLUDE_FROM_ALL read_pipe.c)
target_link_libraries(read_pipe PRIVATE ssp)

add_custom_target(windows_tests DEPENDS fieldtap fieldtap-mock wpcap read_pipe)
