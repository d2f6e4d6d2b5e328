# In dependency order: each folder may link only those above it.
add_subdirectory(packing)
add_subdirectory(optimise)
add_subdirectory(broadcast)
add_subdirectory(formats)
add_subdirectory(store)
