find_package(benchmark REQUIRED)

add_executable(hourblock_benchmarks)
hourblock_sources(hourblock_benchmarks .)
target_link_libraries(hourblock_benchmarks PRIVATE
  hourblock_ui hourblock_studio QuaZip::QuaZip benchmark::benchmark)
target_compile_definitions(hourblock_benchmarks PRIVATE HOURBLOCK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(hourblock_benchmarks hourblock-cli)
