pkg_check_modules(Clp REQUIRED IMPORTED_TARGET clp)

hourblock_library(hourblock_report)
target_link_libraries(hourblock_report PUBLIC hourblock_plan PRIVATE PkgConfig::Clp)
hourblock_precompile(hourblock_report)
