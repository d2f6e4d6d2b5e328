#include "ui/export/export_choice.h"

#include <QDir>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

namespace hourblock {
namespace {

QString defaultFolder() {
    const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
    return QSettings()
        .value("export/folder", QDir(documents).exists() ? documents : QDir::homePath())
        .toString();
}

QString defaultName(const Format& format, QString scheduleName) {
    static const QRegularExpression unsafe(R"([\\/:*?"<>|\x00-\x1f]+)");
    constexpr int kLongest = 60;
    const QString stem = scheduleName.replace(unsafe, " ").left(kLongest).trimmed();
    if (format.has(Format::Daily)) {
        return stem + u' ' + format.name;
    }
    // Formats that share an extension must not take each other's place.
    const bool ownsExtension = formatOfFile(u'.' + format.extension) == &format;
    return (ownsExtension ? stem : stem + u' ' + format.name.section(u'-', 0, 0)) + u'.' + format.extension;
}

} // namespace

const Format& lastFormat() {
    const auto found =
        std::ranges::find(formats(), QSettings().value("export/format").toString(), &Format::name);
    return found == formats().end() ? findFormat("pdf") : *found;
}

ExportChoice recallChoice(const Format& format, const QString& scheduleName) {
    QSettings settings;
    settings.beginGroup("export/" + format.name);
    ExportChoice choice{.format = &format};
    WriteOptions& options = choice.options;
    if (const QTime start = QTime::fromString(settings.value("dayStart").toString()); start.isValid()) {
        options.dayStart = start;
    }
    const int style =
        std::clamp<int>(settings.value("paths").toInt(), 0, qToUnderlying(PathOptions::Style::Swapped));
    options.paths = {PathOptions::Style(style), settings.value("oldPrefix").toString(),
                     settings.value("newPrefix").toString()};
    options.splitTraffic = settings.value("splitTraffic").toBool();

    // A name that the user chose is kept; one that came from the schedule follows the schedule.
    choice.destination = QDir(settings.value("folder", defaultFolder()).toString())
                             .filePath(settings.value("name", defaultName(format, scheduleName)).toString());
    return choice;
}

void rememberChoice(const ExportChoice& choice, const QString& scheduleName) {
    const QFileInfo destination(QDir::cleanPath(choice.destination));
    const WriteOptions& options = choice.options;
    QSettings settings;
    settings.setValue("export/format", choice.format->name);
    settings.setValue("export/folder", destination.absolutePath());
    settings.beginGroup("export/" + choice.format->name);
    settings.setValue("folder", destination.absolutePath());
    if (!choice.format->has(Format::Daily) &&
        destination.fileName() == defaultName(*choice.format, scheduleName)) {
        settings.remove("name");
    } else {
        settings.setValue("name", destination.fileName());
    }
    settings.setValue("dayStart", options.dayStart.value_or(QTime()).toString());
    settings.setValue("paths", int(options.paths.style));
    settings.setValue("oldPrefix", options.paths.oldPrefix);
    settings.setValue("newPrefix", options.paths.newPrefix);
    settings.setValue("splitTraffic", options.splitTraffic);
}

} // namespace hourblock
