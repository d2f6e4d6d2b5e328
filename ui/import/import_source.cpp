#include "ui/import/import_source.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/common/background.h"
#include "ui/common/labels.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QRegularExpression>
#include <QSettings>

namespace hourblock {
namespace {

constexpr const char* kGuessedUnit = "guessedUnit";

QString nameOf(std::optional<Unit> unit) {
    return unit ? unitName(*unit) : QString();
}

Survey surveyAudio(const QStringList& paths, const ReadOptions& options, const Progress& progress) {
    Survey all;
    for (qsizetype at = 0; at < paths.size(); ++at) {
        progress.at(static_cast<double>(at) / static_cast<double>(paths.size()));
        Survey one = surveyPath(paths[at], options);
        if (one.problem.isEmpty()) {
            all.detection = one.detection;
        } else if (one.reading.skipped.isEmpty()) {
            one.reading.skipped.append({paths[at], 0, one.problem});
        }
        one.reading.notes.clear();
        all.reading.append(std::move(one.reading));
    }
    if (all.reading.cuts.isEmpty()) {
        all.problem = Text::tr("None of these files is readable audio");
    }
    return all;
}

QString keyOf(const QStringList& headers) {
    if (headers.join(QString()).isEmpty()) {
        return {};
    }
    return "import/" +
           QCryptographicHash::hash(headers.join(u'\n').toUtf8(), QCryptographicHash::Sha1).toHex();
}

/// The kind is left out: songs and spots often come under the same header.
QVariantMap mappingOf(const ReadOptions& options) {
    QVariantMap mapping;
    for (const auto [field, column] : options.columns.asKeyValueRange()) {
        mapping.insert(fieldName(field), column);
    }
    const DurationStyle& style = options.durations;
    if (style.unit) {
        mapping.insert("unit", unitName(*style.unit));
    }
    if (style.decimalMark) {
        mapping.insert("decimalMark", QString(*style.decimalMark));
    }
    if (style.frameRate) {
        mapping.insert("frameRate", QString::number(*style.frameRate));
    }
    if (options.dateOrder) {
        mapping.insert("dateOrder", options.dateOrder == DateOrder::DayFirst ? "dmy" : "mdy");
    }
    return mapping;
}

ReadOptions optionsOf(const QVariantMap& mapping) try {
    ReadOptions options;
    for (const auto [key, value] : mapping.asKeyValueRange()) {
        if (const QString text = value.toString(); key == u"unit") {
            options.durations.unit = parseUnit(text);
        } else if (key == u"decimalMark") {
            options.durations.decimalMark = parseDecimalMark(text);
        } else if (key == u"frameRate") {
            options.durations.frameRate = parseFrameRate(text);
        } else if (key == u"dateOrder") {
            options.dateOrder = parseDateOrder(text);
        } else {
            options.columns.insert(parseField(key), text);
        }
    }
    return options;
} catch (const Error&) {
    return {}; // The settings file was edited; the guesses still work.
}

} // namespace

void ImportSource::read(const Progress& progress) {
    if (paths.size() > 1) {
        survey = surveyAudio(paths, options, progress);
    } else if (paths.isEmpty()) {
        survey = surveyBytes(pasted, name, options, progress);
    } else {
        survey = surveyPath(paths.first(), options, progress);
    }
}

void ImportSource::readFirst(const Progress& progress) {
    read(progress);
    mappingKey = keyOf(survey.detection.headers);
    if (mappingKey.isEmpty()) {
        return;
    }
    guessedUnit = survey.detection.unit;
    QVariantMap mapping = QSettings().value(mappingKey).toMap();
    // One header may serve minutes and seconds, so a remembered unit counts only where the guess is the same.
    if (mapping.take(kGuessedUnit).toString() != nameOf(guessedUnit)) {
        mapping.remove("unit");
    }
    ReadOptions recalled = optionsOf(mapping);
    recalled.usualKind = options.usualKind;
    recalled.dayparts = options.dayparts;
    remembered = recalled != options;
    if (remembered) {
        options = recalled;
        survey = {};
        read(progress);
    }
}

void ImportSource::rememberChoices() const {
    // Choices made on another sheet or header line are not about the header that the key names.
    if (mappingKey.isEmpty() || mappingKey != keyOf(survey.detection.headers)) {
        return;
    }
    if (QVariantMap mapping = mappingOf(options); mapping.isEmpty()) {
        QSettings().remove(mappingKey);
    } else {
        mapping.insert(kGuessedUnit, nameOf(guessedUnit));
        QSettings().setValue(mappingKey, mapping);
    }
}

QString ImportSource::sentence(const QString& message) const {
    const QString lead = survey.detection.source + ": ";
    const QString text = withoutOptionNames(message.startsWith(lead) ? message.sliced(lead.size()) : message);
    return text.isEmpty() ? text : text[0].toUpper() + text.sliced(1) + (text.endsWith(u'…') ? "" : ".");
}

bool readWithProgress(QWidget* parent, const std::function<void(const Progress&)>& read,
                      const QString& title) {
    try {
        runWithProgress(parent, title, read);
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const std::exception& error) {
        showError(parent, Text::tr("Nothing was imported."), messageOf(error));
        return false;
    }
}

QList<ImportSource> sourcesFor(const QStringList& paths) {
    QList<ImportSource> sources;
    qsizetype audio = -1;
    for (const QString& path : paths) {
        if (audio >= 0 && isAudioFile(path)) {
            sources[audio].paths.append(path);
            sources[audio].name = Text::tr("%1 audio files").arg(sources[audio].paths.size());
            continue;
        }
        audio = isAudioFile(path) ? sources.size() : audio;
        const QString name = QFileInfo(path).fileName();
        sources.append({.name = name.isEmpty() ? path : name, .paths = {path}});
    }
    return sources;
}

QString withoutOptionNames(QString message) {
    static const QRegularExpression option(R"( \(--[a-z-]+[^()]*\)(?=,|$))");
    return message.remove(option);
}

} // namespace hourblock
