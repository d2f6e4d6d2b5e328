pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)

hourblock_library(hourblock_optimise)
if(NOT MSVC)
  # Below -O3, GCC leaves the loops of the pricing table unvectorised.
  target_compile_options(hourblock_optimise PRIVATE $<$<CONFIG:Release>:-O3>)
endif()
target_link_libraries(hourblock_optimise PUBLIC hourblock_packing PRIVATE PkgConfig::Clp Threads::Threads)
