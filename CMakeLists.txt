cmake_minimum_required(VERSION 3.25)
project(Hourblock VERSION 1.0.0 DESCRIPTION "Live hour-block scheduler for radio and TV" LANGUAGES CXX)

option(HOURBLOCK_TESTS "Build the tests" OFF)
option(HOURBLOCK_BENCHMARKS "Build the benchmarks" OFF)
option(HOURBLOCK_FUZZ "With the tests, link the fuzzer; needs Clang" OFF)

# A newer compiler's new warning must not stop someone who only wants to run the program.
if(NOT DEFINED CMAKE_COMPILE_WARNING_AS_ERROR)
  set(CMAKE_COMPILE_WARNING_AS_ERROR ${HOURBLOCK_TESTS})
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets Sql Svg PrintSupport)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

include_directories(${PROJECT_SOURCE_DIR})
if(MSVC)
  add_compile_options(/W4 /utf-8)
else()
  # Designated initialisers leave members at their defaults on purpose.
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
endif()

# Every source below a folder belongs to its target, so adding a file edits no list.
function(hourblock_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# Compiles each folder of the target as one unit, which takes a third of the time. Names in anonymous
# namespaces must then differ within a folder. CMake's own unity files name absolute paths, which would keep
# ccache from sharing objects between checkouts.
function(hourblock_unite_folders target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES HEADER_FILE_ONLY ON)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH source ${PROJECT_SOURCE_DIR} ${source})
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} unit)
    list(APPEND units ${unit})
    string(APPEND ${unit}_text "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/units/${unit}.cpp CONTENT "${${unit}_text}" @ONLY)
    target_sources(${target} PRIVATE ${PROJECT_BINARY_DIR}/units/${unit}.cpp)
  endforeach()
endfunction()

# A library of the current folder and those below it.
function(hourblock_library target)
  add_library(${target} STATIC)
  hourblock_sources(${target} ${CMAKE_CURRENT_SOURCE_DIR})
  hourblock_unite_folders(${target})
endfunction()

# Parsing Qt's headers is most of a unit's time.
function(hourblock_precompile target)
  target_precompile_headers(${target} PRIVATE
    <algorithm> <chrono> <functional> <memory> <optional> <random> <ranges> <span> <vector>
    <QCoreApplication> <QDateTime> <QHash> <QList> <QString> <QTimeZone> <QVariant> ${ARGN})
endfunction()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(resources/packaging)

if(HOURBLOCK_TESTS OR HOURBLOCK_BENCHMARKS)
  enable_testing()
  add_subdirectory(tests)
endif()
