add_library(hourblock_writers STATIC)
hourblock_sources(hourblock_writers .)
hourblock_precompile(hourblock_writers <QDir> <QPainter> <QXmlStreamWriter>)
target_link_libraries(hourblock_writers
  PUBLIC hourblock_broadcast Qt6::Gui
  PRIVATE QuaZip::QuaZip)
