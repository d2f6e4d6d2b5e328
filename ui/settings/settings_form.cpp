#include "ui/settings/settings_form.h"

#include "core/formats/read/typed_settings.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "ui/settings/algorithm_box.h"

#include <QCompleter>

namespace hourblock {
namespace {

quint64 parseSeed(const QString& text) {
    bool whole = false;
    const quint64 seed = text.trimmed().toULongLong(&whole);
    if (!whole) {
        throw Error(Text::tr("“%1” is not a whole number").arg(text));
    }
    return seed;
}

QString startText(const ScheduleSettings& settings) {
    const Timeline timeline(settings);
    const QDateTime local = timeline.local(settings.start);
    // The second of two equal times, on the night the clocks go back, needs its offset.
    const bool plain = timeline.instantOf(local.date(), local.time()) == settings.start;
    return plain ? local.date().toString(Qt::ISODate) + u' ' + timeline.blockLabel(0)
                 : timeline.iso(settings.start);
}

QCompleter* zoneCompleter(QObject* parent) {
    QStringList zones;
    for (const QByteArray& zone : QTimeZone::availableTimeZoneIds()) {
        zones << QString::fromUtf8(zone);
    }
    auto* completer = new QCompleter(zones, parent);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setFilterMode(Qt::MatchContains);
    return completer;
}

} // namespace

SettingsForm::SettingsForm()
    : m_name(addText(Text::tr("&Name"), {})), m_start(addText(Text::tr("&Start"), {}, "2027-03-01 06:00")),
      m_zone(addText(Text::tr("Time &zone"), {}, "Europe/London")),
      m_block(addText(Text::tr("&Block length"), {}, "60:00")), m_algorithm(new AlgorithmBox) {
    m_zone->setCompleter(zoneCompleter(this));
    addField(Text::tr("&Algorithm"), m_algorithm);
    m_seed = addText(Text::tr("Random s&eed"), {});
    m_seed->setToolTip(Text::tr("The same seed makes the same random choices"));
}

void SettingsForm::present(const Schedule& schedule) {
    m_name->setText(schedule.name);
    m_name->selectAll();
    m_name->setReadOnly(schedule.isLog);
    m_start->setText(startText(schedule.settings));
    m_zone->setText(schedule.settings.zone);
    m_block->setText(formatDuration(schedule.settings.blockLength));
    m_algorithm->setAlgorithm(schedule.settings.algorithm);
    m_seed->setText(QString::number(schedule.settings.seed));
}

QString SettingsForm::name(const Station& station, const QString& own) const {
    return read(m_name, [&](const QString& text) {
        QString typed = text.simplified();
        if (typed.isEmpty() || (typed != own && indexOfSchedule(station, typed) >= 0)) {
            throw Error(Text::tr("each schedule needs one of its own"));
        }
        return typed;
    });
}

ScheduleSettings SettingsForm::settings() const {
    ScheduleSettings typed{.algorithm = m_algorithm->algorithm(),
                           .seed = read(m_seed, parseSeed),
                           .blockLength = read(m_block, parseBlockLength),
                           .zone = read(m_zone, parseZone)};
    typed.start = read(
        m_start, [timeline = Timeline(typed)](const QString& text) { return parseStart(text, timeline); });
    return typed;
}

} // namespace hourblock
