find_package(Qt6 REQUIRED COMPONENTS Multimedia GLOBAL)

hourblock_library(hourblock_ui)
set_target_properties(hourblock_ui PROPERTIES AUTOMOC ON)
if(NOT MSVC)
  # Its time goes to Qt, so more optimisation would only slow the build.
  target_compile_options(hourblock_ui PRIVATE -O1)
endif()
hourblock_precompile(hourblock_ui <QAbstractItemView> <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog>
  <QKeyEvent> <QLabel> <QLineEdit> <QPainter> <QPushButton>)
target_link_libraries(hourblock_ui PUBLIC
  hourblock_plan hourblock_report hourblock_readers hourblock_writers hourblock_store
  Qt6::Widgets Qt6::Svg Qt6::PrintSupport Qt6::Multimedia)

file(GLOB_RECURSE samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/samples/*.csv)
qt_add_resources(hourblock_ui hourblock_resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES
  ${PROJECT_SOURCE_DIR}/resources/icons/hourblock.svg
  ${samples})
qt_add_resources(hourblock_ui hourblock_manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES
  ${PROJECT_SOURCE_DIR}/docs/words-and-keys.md)
