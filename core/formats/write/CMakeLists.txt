hourblock_library(hourblock_writers)
hourblock_precompile(hourblock_writers <QDir> <QPainter> <QXmlStreamWriter>)
target_link_libraries(hourblock_writers
  PUBLIC hourblock_stream hourblock_report Qt6::Gui
  PRIVATE QuaZip::QuaZip)
