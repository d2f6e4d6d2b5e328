#include "ui/settings/settings_dialog.h"

#include "core/broadcast/scheduler.h"
#include "core/broadcast/station.h"
#include "core/broadcast/text.h"
#include "core/formats/read/typed_settings.h"
#include "ui/common/form_dialog.h"
#include "ui/document/document.h"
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
    const Clock clock(settings);
    const QDateTime local = clock.local(settings.start);
    // The second of two equal times, on the night the clocks go back, needs its offset.
    const bool plain = clock.instantOf(local.date(), local.time()) == settings.start;
    return plain ? local.date().toString(Qt::ISODate) + u' ' + clock.blockLabel(0)
                 : clock.iso(settings.start);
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

class SettingsDialog : public FormDialog {
public:
    SettingsDialog(QWidget* parent, const QString& title, const Schedule& schedule)
        : FormDialog(parent, title), m_name(addText(Text::tr("&Name"), schedule.name)),
          m_start(addText(Text::tr("&Start"), startText(schedule.settings), "2027-03-01 06:00")),
          m_zone(addText(Text::tr("Time &zone"), schedule.settings.zone, "Europe/London")),
          m_block(
              addText(Text::tr("&Block length"), formatDuration(schedule.settings.blockLength), "60:00")) {
        m_zone->setCompleter(zoneCompleter(this));
        m_algorithm->setAlgorithm(schedule.settings.algorithm);
        addField(Text::tr("&Algorithm"), m_algorithm);
        m_seed = addText(Text::tr("Random s&eed"), QString::number(schedule.settings.seed));
        m_name->selectAll();
    }

    /// `own` is the name that the schedule may keep.
    QString name(const Station& station, const QString& own) const {
        return read(m_name, [&](const QString& text) {
            QString typed = text.simplified();
            if (typed.isEmpty() || (typed != own && indexOfSchedule(station, typed) >= 0)) {
                throw Error(Text::tr("each schedule needs one of its own"));
            }
            return typed;
        });
    }

    ScheduleSettings settings() const {
        ScheduleSettings typed{.algorithm = m_algorithm->algorithm(),
                               .seed = read(m_seed, parseSeed),
                               .blockLength = read(m_block, parseBlockLength),
                               .zone = read(m_zone, parseZone)};
        typed.start =
            read(m_start, [clock = Clock(typed)](const QString& text) { return parseStart(text, clock); });
        return typed;
    }

private:
    QLineEdit* m_name;
    QLineEdit* m_start;
    QLineEdit* m_zone;
    QLineEdit* m_block;
    AlgorithmBox* m_algorithm = new AlgorithmBox;
    QLineEdit* m_seed = nullptr;
};

} // namespace

void editScheduleSettings(Document& document, QWidget* parent) {
    SettingsDialog dialog(parent, Text::tr("Schedule Settings"), document.schedule());
    dialog.addNote(Text::tr("Another block length, algorithm or seed places the whole stream again. Undo "
                            "brings the old schedule back."));
    dialog.run([&] {
        const QString name = dialog.name(document.station(), document.schedule().name);
        const ScheduleSettings settings = dialog.settings();
        document.editScheduleOrThrow(Text::tr("change the settings"),
                                     [&](Schedule& schedule, const Progress& progress) {
                                         schedule.name = name;
                                         changeSettings(schedule, settings, currentInstant(), progress);
                                     });
    });
}

void addEmptySchedule(Document& document, QWidget* parent) {
    const Schedule& shown = document.schedule();
    const Clock clock(shown.settings);
    const QDateTime start = clock.local(shown.settings.start).addDays(1);
    Schedule added{.name =
                       unusedScheduleName(document.station(), QLocale::c().toString(start, u"dddd d MMMM")),
                   .settings = shown.settings,
                   .rules = shown.rules};
    added.settings.start = clock.instantOf(start.date(), start.time());

    SettingsDialog dialog(parent, Text::tr("New Schedule"), added);
    dialog.run([&] {
        added.name = dialog.name(document.station(), {});
        added.settings = dialog.settings();
        document.addSchedule(Text::tr("add a schedule"), added);
    });
}

} // namespace hourblock
