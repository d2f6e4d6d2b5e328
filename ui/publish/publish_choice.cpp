#include "ui/publish/publish_choice.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QSettings>

namespace hourblock {
namespace {

QString publishingGroup(const QString& stationPath) {
    const QByteArray path = QFileInfo(stationPath).absoluteFilePath().toUtf8();
    return "publish/" + QCryptographicHash::hash(path, QCryptographicHash::Sha1).toHex();
}

} // namespace

std::optional<PlayoutFolder> recallPlayoutFolder(const QString& stationPath) {
    QSettings settings;
    settings.beginGroup(publishingGroup(stationPath));
    const auto text = [&](const char* key) { return settings.value(key).toString(); };
    const auto format = std::ranges::find(formats(), text("format"), &Format::name);
    if (format == formats().end() || !format->has(Format::Daily)) {
        return std::nullopt;
    }
    PlayoutFolder folder{text("folder"),
                         &*format,
                         {.names = text("names"), .splitTraffic = settings.value("splitTraffic").toBool()}};
    folder.options.station = stationName(stationPath);
    if (const QTime start = QTime::fromString(text("dayStart")); start.isValid()) {
        folder.options.dayStart = start;
    }
    if (settings.value("swaps").toBool()) {
        folder.options.paths = {PathOptions::Style::Swapped, text("oldPrefix"), text("newPrefix")};
    }
    return folder;
}

void rememberPlayoutFolder(const QString& stationPath, const PlayoutFolder& folder) {
    QSettings settings;
    const WriteOptions& options = folder.options;
    settings.beginGroup(publishingGroup(stationPath));
    settings.setValue("format", folder.format->name);
    settings.setValue("folder", folder.path);
    settings.setValue("names", options.names);
    settings.setValue("splitTraffic", options.splitTraffic);
    settings.setValue("dayStart", options.dayStart.value_or(QTime()).toString());
    settings.setValue("swaps", options.paths.style == PathOptions::Style::Swapped);
    settings.setValue("oldPrefix", options.paths.oldPrefix);
    settings.setValue("newPrefix", options.paths.newPrefix);
}

} // namespace hourblock
