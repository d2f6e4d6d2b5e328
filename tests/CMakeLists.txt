add_library(hourblock_studio STATIC support/auditor.cpp support/studio.cpp support/reference.cpp support/stations.cpp)
target_link_libraries(hourblock_studio PUBLIC hourblock_plan)

if(HOURBLOCK_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(NOT HOURBLOCK_TESTS)
  return()
endif()

add_subdirectory(fuzz)

find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
# Qt passes the build folder as a macro, which would keep ccache from sharing objects between checkouts.
set_target_properties(Qt6::Test PROPERTIES INTERFACE_COMPILE_DEFINITIONS QT_TESTLIB_LIB)

add_library(hourblock_test_support OBJECT support/test_main.cpp support/tsan_clone.cpp)
target_link_libraries(hourblock_test_support PUBLIC Qt6::Test Qt6::Widgets rapidcheck)
target_compile_definitions(hourblock_test_support PRIVATE HOURBLOCK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One binary for several folders keeps linking short; each *_test.cpp is still a CTest test of its own.
function(hourblock_add_tests target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES;PRECOMPILE")
  add_executable(${target})
  set_target_properties(${target} PROPERTIES AUTOMOC ON)
  hourblock_sources(${target} ${arg_FOLDERS})
  target_sources(${target} PRIVATE support/test.h)
  hourblock_precompile(${target} <QTest> ${arg_PRECOMPILE})
  target_link_libraries(${target} PRIVATE hourblock_test_support ${arg_LIBRARIES})
  get_target_property(files ${target} SOURCES)
  list(FILTER files INCLUDE REGEX "_test\\.cpp$")
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    add_test(NAME ${name} COMMAND ${target} ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 LABELS ${target} SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

hourblock_add_tests(engine_tests
  FOLDERS core/packing core/optimise
  LIBRARIES hourblock_optimise
  PRECOMPILE <rapidcheck.h>)
hourblock_add_tests(station_tests
  FOLDERS core/model core/rules core/stream core/plan
  LIBRARIES hourblock_plan hourblock_studio)
hourblock_add_tests(store_tests
  FOLDERS core/store
  LIBRARIES hourblock_store Qt6::Sql)
hourblock_add_tests(report_tests
  FOLDERS core/report
  LIBRARIES hourblock_readers hourblock_studio)
hourblock_add_tests(format_tests
  FOLDERS core/formats
  LIBRARIES QuaZip::QuaZip hourblock_readers hourblock_writers)
hourblock_add_tests(app_tests
  FOLDERS app ui
  LIBRARIES hourblock_ui hourblock_studio Qt6::Sql
  PRECOMPILE <QApplication> <QComboBox> <QDialog> <QLabel> <QLineEdit> <QMainWindow> <QProcess> <QPushButton> <QTableView>)
# These spend their time in the product, so optimising them would only slow the build.
if(NOT MSVC)
  foreach(target station_tests store_tests report_tests format_tests app_tests)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
endif()
add_dependencies(app_tests hourblock-cli)
# The document, the background jobs and the feed, for ThreadSanitizer.
set_property(TEST add_verb_test document_test journey_test month_test optimise_dialog_test orders_page_test
  to_air_test compare_page_test import_test APPEND PROPERTY LABELS threads)

add_test(NAME three_jobs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/app/three_jobs
  $<TARGET_FILE:hourblock-cli> ${PROJECT_SOURCE_DIR}/resources/samples)

add_test(NAME first_hour_at_200_percent COMMAND app_tests first_hour_test)
set_tests_properties(first_hour_at_200_percent PROPERTIES TIMEOUT 900 LABELS app_tests ENVIRONMENT
  "QT_SCALE_FACTOR=2;QT_QPA_PLATFORM=offscreen:configfile=${CMAKE_CURRENT_SOURCE_DIR}/support/screen-doubled.json")
