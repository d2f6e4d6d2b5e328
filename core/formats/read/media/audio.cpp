#include "core/formats/read/media/folder_walk.h"
#include "core/formats/read/media/media_file.h"
#include "core/formats/read/media/names.h"
#include "core/formats/read/media/scan.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QDir>

namespace hourblock::read {
namespace {

QStringList mediaIn(const QString& folder, Collector& collector) {
    const FolderContents contents = walkFolder(folder, collector.progress());
    for (const QString& reason : contents.skipped) {
        collector.skip(0, reason);
    }
    if (contents.media.isEmpty() && contents.skipped.isEmpty()) {
        throw Error(Text::tr("the folder holds no audio files"));
    }
    if (contents.others > 0) {
        collector.note(counted(contents.others, Text::tr("%1 file is not audio and was left out"),
                               Text::tr("%1 files are not audio and were left out")));
    }
    return contents.media;
}

void readAudio(Source& source, Collector& collector) {
    const QFileInfo given(source.path());
    if (!given.isReadable()) {
        throw Error(given.exists() ? Text::tr("Permission denied") : Text::tr("No such file or directory"));
    }
    const QString path = QDir::cleanPath(given.absoluteFilePath());
    const QDir base(given.isDir() ? path : QFileInfo(path).path());
    Scan scan = scanMedia(given.isDir() ? mediaIn(path, collector) : QStringList{path},
                          given.isDir() ? scanMemoryOf(path) : QString(),
                          [&](double fraction) { collector.progress().at(fraction); });
    for (const Unread& file : std::as_const(scan.unread)) {
        collector.skip(0, Text::tr("“%1” %2").arg(base.relativeFilePath(file.path), file.cause));
    }
    for (const QString& guess : takeNames(scan.cuts, base.path(), collector.options())) {
        collector.note(guess);
    }
    for (Cut& cut : scan.cuts) {
        cut.source.edit().folderLength = given.isDir() ? static_cast<int>(path.size()) : 0;
        collector.add(std::move(cut));
    }
}

} // namespace

Reader audioReader() {
    return {.format = {"audio", Text::tr("Audio and video files")},
            .recognises =
                [](Source& source) { return isMediaName(source.path()) || QFileInfo(source.path()).isDir(); },
            .read = readAudio};
}

} // namespace hourblock::read
