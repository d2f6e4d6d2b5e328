find_package(QuaZip-Qt6 REQUIRED GLOBAL)
pkg_check_modules(TagLib REQUIRED IMPORTED_TARGET GLOBAL taglib)
pkg_check_modules(Mpg123 REQUIRED IMPORTED_TARGET GLOBAL libmpg123)
pkg_check_modules(Sndfile REQUIRED IMPORTED_TARGET GLOBAL sndfile)
pkg_check_modules(Ebur128 REQUIRED IMPORTED_TARGET GLOBAL libebur128)
pkg_check_modules(MediaInfo REQUIRED IMPORTED_TARGET GLOBAL libmediainfo)
pkg_check_modules(Uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)

hourblock_library(hourblock_readers)
hourblock_precompile(hourblock_readers <QMap> <QRegularExpression> <QXmlStreamReader>)
target_link_libraries(hourblock_readers
  PUBLIC hourblock_model hourblock_report
  PRIVATE QuaZip::QuaZip PkgConfig::TagLib PkgConfig::Mpg123 PkgConfig::MediaInfo PkgConfig::Uchardet
    PkgConfig::Sndfile PkgConfig::Ebur128)
