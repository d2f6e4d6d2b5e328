add_library(hourblock_store STATIC)
hourblock_sources(hourblock_store .)
hourblock_precompile(hourblock_store)
target_link_libraries(hourblock_store PUBLIC hourblock_broadcast PRIVATE Qt6::Sql)
