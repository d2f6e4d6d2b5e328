include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})
set(docs ${data}/doc/hourblock)

install(TARGETS hourblock hourblock-cli)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${docs})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${docs})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/samples ${PROJECT_SOURCE_DIR}/resources/liquidsoap
  DESTINATION ${data}/hourblock)
if(NOT UNIX OR APPLE)
  return()
endif()

configure_file(org.hourblock.Hourblock.metainfo.xml.in org.hourblock.Hourblock.metainfo.xml @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/org.hourblock.Hourblock.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES hourblock.desktop DESTINATION ${data}/applications)
install(FILES hourblock.xml DESTINATION ${data}/mime/packages)
install(FILES ../icons/hourblock.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME hourblock-cli)

add_custom_command(OUTPUT hourblock.1.gz hourblock-cli.1.gz
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual man $<TARGET_FILE:hourblock-cli> > hourblock-cli.1
  COMMAND gzip -9nf hourblock-cli.1
  COMMAND gzip -9n < ${CMAKE_CURRENT_SOURCE_DIR}/hourblock.1 > hourblock.1.gz
  DEPENDS hourblock-cli manual hourblock.1)
add_custom_target(man_pages ALL DEPENDS hourblock.1.gz hourblock-cli.1.gz)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/hourblock.1.gz ${CMAKE_CURRENT_BINARY_DIR}/hourblock-cli.1.gz
  DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME hourblock)
set(CPACK_PACKAGE_CONTACT "Hourblock maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Places programmes and commercials into hour blocks as they arrive, plans
periods under a station's rules, compares online algorithms and exports to
playout systems. It has a window and a command line.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, and so is missed by the scan for linked libraries.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libqt6sql6-sqlite, qt6-qpa-plugins, libqt6svg6, tzdata, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, fonts-inter, gstreamer1.0-plugins-base, gstreamer1.0-plugins-good")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-core, fonts-noto-cjk, qt6-wayland, gstreamer1.0-libav, liquidsoap")
include(CPack)
