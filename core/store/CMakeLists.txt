hourblock_library(hourblock_store)
target_link_libraries(hourblock_store PUBLIC hourblock_model PRIVATE Qt6::Sql)
