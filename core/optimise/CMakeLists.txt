pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)

add_library(hourblock_optimise STATIC)
hourblock_sources(hourblock_optimise .)
set_target_properties(hourblock_optimise PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(hourblock_optimise PUBLIC hourblock_packing PRIVATE PkgConfig::Clp Threads::Threads)
