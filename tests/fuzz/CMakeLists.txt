# Every test build compiles the target, so that it keeps up with the readers. Only Clang links it.
add_library(hourblock_fuzz_target OBJECT readers_fuzzer.cpp)
target_link_libraries(hourblock_fuzz_target PUBLIC hourblock_readers QuaZip::QuaZip)

if(HOURBLOCK_FUZZ)
  add_executable(hourblock_fuzz)
  target_link_libraries(hourblock_fuzz PRIVATE hourblock_fuzz_target)
  target_link_options(hourblock_fuzz PRIVATE -fsanitize=fuzzer)
endif()
