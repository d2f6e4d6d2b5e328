#include "ui/clocks/clock_dialogs.h"

#include "core/formats/read/merge/clock_merge.h"
#include "core/formats/read/typed.h"
#include "core/model/text.h"
#include "ui/clocks/grid_edits.h"
#include "ui/clocks/slot_words.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/import/import_source.h"
#include "ui/library/cut_fields.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCompleter>
#include <QFile>
#include <QStringListModel>

namespace hourblock {
namespace {

class SlotForm : public Form {
public:
    SlotForm(const Slot& slot, QList<Cut> library)
        : m_library(std::move(library)), m_kind(addChoice(Text::tr("&Airs"), {}, -1)),
          m_what(addText(Text::tr("&What"), slot.what)),
          m_episodes(addChoice(Text::tr("&Episodes"),
                               {Text::tr("In order"), Text::tr("Shuffled"),
                                Text::tr("Repeat of the one that aired last"), Text::tr("The newest")},
                               static_cast<int>(slot.episodes))),
          m_length(addText(Text::tr("&Length"), spelled(slot.length))),
          m_at(addText(Text::tr("&Starts at"), slot.at ? slotStartText(*slot.at) : QString(),
                       Text::tr("After the slot before, or such as :15"))),
          m_within(addText(Text::tr("&Give or take"), spelled(slot.within),
                           Text::tr("On the second, or such as 3:00"))),
          m_overrun(addText(Text::tr("May &run over by"), spelled(slot.overrun),
                            Text::tr("Nothing, or such as 2:00"))),
          m_open(addText(Text::tr("Breaks &open with"), slot.open,
                         Text::tr("Nothing, or a category of filler"))),
          m_close(addText(Text::tr("Breaks &close with"), slot.close,
                          Text::tr("Nothing, or a category of filler"))) {
        for (const SlotTraits& traits : slotKinds()) {
            if (!traits.spellings.isEmpty()) {
                m_kind->addItem(Text::tr(traits.title), static_cast<int>(traits.kind));
            }
        }
        m_kind->setCurrentIndex(m_kind->findData(static_cast<int>(slot.kind)));
        m_what->setCompleter(new QCompleter(m_names, this));
        m_what->completer()->setCaseSensitivity(Qt::CaseInsensitive);
        connect(m_kind, &QComboBox::currentIndexChanged, this, [this] { followKind(); });
        followKind();
    }

    Slot slot() const {
        const auto duration = [](const QString& text) { return parseDuration(text); };
        Slot typed{.kind = kind(),
                   .what = m_what->isEnabled() ? m_what->text().trimmed() : QString(),
                   .at = readOr(m_at, std::optional<Duration>(), parseSlotStart),
                   .length = !m_length->isEnabled()
                                 ? Duration()
                                 : (kind() == SlotKind::Show ? readOr(m_length, Duration(), duration)
                                                             : read(m_length, duration)),
                   .episodes =
                       static_cast<Episodes>(m_episodes->isEnabled() ? m_episodes->currentIndex() : 0)};
        typed.within = typed.at ? readOr(m_within, Duration(), duration) : Duration();
        typed.overrun = m_overrun->isEnabled() ? readOr(m_overrun, Duration(), duration) : Duration();
        typed.open = m_open->isEnabled() ? m_open->text().trimmed() : QString();
        typed.close = m_close->isEnabled() ? m_close->text().trimmed() : QString();
        return typed;
    }

private:
    static QString spelled(Duration length) {
        return length > Duration() ? formatDuration(length) : QString();
    }
    SlotKind kind() const { return static_cast<SlotKind>(m_kind->currentData().toInt()); }

    void followKind() {
        const SlotTraits& traits = traitsOf(kind());
        const bool show = traits.names == Subject::Shows;
        m_what->setEnabled(traits.names != Subject::Nothing);
        m_what->setPlaceholderText(QStringList{{},
                                               Text::tr("Any, or such as Current=2; Gold=1"),
                                               Text::tr("A title from the library"),
                                               Text::tr("The show's title"),
                                               Text::tr("A series or a category"),
                                               Text::tr("Any, or a category of filler")}
                                       .at(static_cast<int>(traits.names)));
        m_episodes->setEnabled(show);
        m_overrun->setEnabled(kind() == SlotKind::Show);
        for (QLineEdit* field : {m_length, m_open, m_close}) {
            field->setEnabled(traits.hasBreaks);
        }
        const QHash<SlotKind, QString> lengths{
            {SlotKind::Break, Text::tr("The most ad time, such as 3:00")},
            {SlotKind::Show, Text::tr("Until the next timed slot, or such as 1:30:00")},
            {SlotKind::Shows, Text::tr("Each starts on a multiple, such as 15:00")}};
        m_length->setPlaceholderText(lengths.value(kind()));
        QSet<QString> names;
        for (const Cut& cut : m_library) {
            if (traits.names == Subject::Title) {
                names << cut.title;
            } else if (traits.names != Subject::Text &&
                       cut.kind == (traits.names == Subject::Filler ? Kind::Filler : Kind::Programme)) {
                names << cut.category << (show ? cut.details->series : QString());
            }
        }
        names.remove({});
        m_names->setStringList(names.values());
    }

    const QList<Cut> m_library;
    QComboBox* m_kind;
    QLineEdit* m_what;
    QComboBox* m_episodes;
    QLineEdit* m_length;
    QLineEdit* m_at;
    QLineEdit* m_within;
    QLineEdit* m_overrun;
    QLineEdit* m_open;
    QLineEdit* m_close;
    QStringListModel* m_names = new QStringListModel(this);
};

Schedule logOrNone(const Document& document) {
    return logOf(document.station()) != nullptr ? *logOf(document.station()) : Schedule();
}

struct ClockFiles {
    QList<ClockTable> clocks;
    std::optional<GridTable> grid;
};

/// A file that is neither gets the complaint of the table that it looks more like.
void readClockFile(const QString& path, const Schedule& log, ClockFiles& found) {
    const ReadOptions options{.dayparts = log.rules.dayparts};
    try {
        found.clocks << readClocks(path, options);
        return;
    } catch (const Error&) {
        if (QFile file(path);
            file.open(QIODevice::ReadOnly) && file.readLine(400).toLower().contains("slot,")) {
            throw;
        }
    }
    if (std::exchange(found.grid, readGrid(path, options, log.settings.zone))) {
        throw Error(Text::tr("A grid replaces the whole week, so only one can be read at a time."));
    }
}

} // namespace

void editSlot(QWidget* parent, const Slot& slot, const QList<Cut>& library,
              const std::function<void(const Slot&)>& apply) {
    FormDialog dialog(parent, Text::tr("Slot"));
    auto* form = new SlotForm(slot, library);
    dialog.addColumn(form);
    dialog.run([&] { apply(form->slot()); });
}

QString addClock(Document& document, QWidget* parent, const QString& shown) {
    const Schedule log = logOrNone(document);
    QList<Clock> models = readyClocks(document.station().library);
    if (const Clock* own = findClock(log.plan.clocks, shown)) {
        models << Clock{Text::tr("Copy of %1").arg(own->name), own->frame};
    }
    QStringList titles;
    std::ranges::transform(std::as_const(models), std::back_inserter(titles), &Clock::name);

    FormDialog dialog(parent, Text::tr("New Clock"));
    auto* form = new Form;
    dialog.addColumn(form);
    QLineEdit* name = form->addText(Text::tr("&Name"), {}, titles.first());
    const QComboBox* model = form->addChoice(Text::tr("&Start from"), titles, 0);
    QObject::connect(model, &QComboBox::currentTextChanged, name, &QLineEdit::setPlaceholderText);
    const QCheckBox* everywhere =
        form->addCheck(Text::tr("&Use it for every hour that has no clock yet"), log.plan.grid.isEmpty());

    QString added;
    const bool done = dialog.run([&] {
        added = Form::read(name, [&](const QString& text) {
            return requireClockName(log.plan.clocks, text.isEmpty() ? name->placeholderText() : text);
        });
        document.editOrThrow(Text::tr("add the clock %1").arg(added),
                             [clock = Clock{added, models.at(model->currentIndex()).frame},
                              all = everywhere->isChecked()](Station& station, const Progress&) {
                                 Schedule& edited = ensureLog(station, kUsualRules);
                                 edited.plan.clocks << clock;
                                 if (all) {
                                     edited.plan.grid.prepend({clock.name});
                                 }
                             });
    });
    return done ? added : QString();
}

QString askToRenameClock(Document& document, QWidget* parent, const QString& name) {
    FormDialog dialog(parent, Text::tr("Rename Clock"));
    QLineEdit* field = dialog.addText(Text::tr("&Name"), name);
    field->selectAll();
    QString renamed;
    const bool done = dialog.run([&] {
        renamed = Form::read(field, [&](const QString& text) {
            return requireClockName(logOrNone(document).plan.clocks, text, name);
        });
        document.editOrThrow(Text::tr("rename the clock %1").arg(name),
                             [&](Station& station, const Progress&) {
                                 renameClock(ensureLog(station, kUsualRules), name, renamed);
                             });
    });
    return done ? renamed : QString();
}

void editSpecialDay(Document& document, QWidget* parent, const GridRow& row) {
    QStringList names;
    std::ranges::transform(logOrNone(document).plan.clocks, std::back_inserter(names), &Clock::name);
    names << kDefaultClock;

    FormDialog dialog(parent, Text::tr("Special Day"));
    auto* form = new Form;
    dialog.addColumn(form);
    const QComboBox* clock = form->addChoice(
        Text::tr("&Clock"), names, static_cast<int>(std::max<qsizetype>(0, names.indexOf(row.clock))));
    const Cut booked{.booking = row.booking};
    QList<std::pair<Field, QLineEdit*>> fields;
    for (const auto& [field, label, hint] :
         {std::tuple(Field::From, Text::tr("&First day"), Text::tr("Any")),
          std::tuple(Field::To, Text::tr("&Last day"), Text::tr("Any")),
          std::tuple(Field::Hours, Text::tr("&Hours"), Text::tr("All day, or such as 19-21")),
          std::tuple(Field::Days, Text::tr("&Weekdays"), Text::tr("Any, or such as Tue"))}) {
        fields.emplace_back(field, form->addText(label, fieldText(booked, field), hint));
    }
    // One day stays one day when its date is typed over.
    QObject::connect(fields[0].second, &QLineEdit::textEdited, &dialog,
                     [last = fields[1].second, before = fields[0].second->text(),
                      oneDay = row.booking.from.isValid() &&
                               row.booking.from == row.booking.to](const QString& first) mutable {
                         if (last->text() == std::exchange(before, first) && oneDay) {
                             last->setText(first);
                         }
                     });
    QLineEdit* weeks = form->addText(Text::tr("W&eeks"), weeksText(row.weeks),
                                     Text::tr("All, or such as 1st, last or every 2"));
    dialog.addNote(Text::tr("It overrides the regular week. An episode that it displaces airs next time."));

    dialog.run([&] {
        Cut typed;
        for (const auto& [field, edit] : std::as_const(fields)) {
            Form::read(edit, [&, field = field](const QString& text) { setField(typed, field, text); });
        }
        const GridRow special{clock->currentText(), typed.booking, Form::read(weeks, parseWeeks)};
        if (!isSpecial(special)) {
            throw Error(Text::tr("Give it dates or weeks. For every week, paint its hours instead."));
        }
        if (special.booking.to.isValid() && special.booking.to < special.booking.from) {
            throw Error(Text::tr("The last day comes before the first."));
        }
        if (special.weeks.every > 1 && special.booking.from.isNull()) {
            throw Error(Text::tr("“%1” counts from the first day, so it needs one.").arg(weeks->text()));
        }
        document.editOrThrow(Text::tr("set a special day for %1").arg(special.clock),
                             [&](Station& station, const Progress&) {
                                 QList<GridRow>& grid = ensureLog(station, kUsualRules).plan.grid;
                                 grid.removeOne(row);
                                 grid << special;
                             });
    });
}

QString importClockFiles(Document& document, QWidget* parent, const QStringList& paths) {
    Station trial = document.station();
    const Schedule log = ensureLog(trial, kUsualRules);
    ClockFiles found;
    QStringList words;
    try {
        runWithProgress(parent, Text::tr("Reading"), [&](const Progress&) {
            for (const QString& path : paths) {
                readClockFile(path, log, found);
            }
        });
        document.editOrThrow(Text::tr("import the clocks and grid"), [&](Station& station, const Progress&) {
            ensureLog(station, kUsualRules);
            MergeCounts clocks;
            for (const ClockTable& table : std::as_const(found.clocks)) {
                clocks += mergeClocks(station, table).clocks;
            }
            words.clear();
            if (found.grid) {
                clocks += replaceGrid(station, *found.grid);
                ensureLog(station, kUsualRules).skipped += found.grid->skipped;
                words << counted(found.grid->rows.size(), Text::tr("Grid: %1 row"),
                                 Text::tr("Grid: %1 rows"));
                words << (found.grid->skipped.isEmpty()
                              ? QString()
                              : Text::tr("%1 skipped").arg(found.grid->skipped.size()));
            }
            words << (clocks.total() > 0 ? Text::tr("Clocks: %1").arg(countsInWords(clocks)) : QString());
        });
    } catch (const Cancelled&) {
        return {};
    } catch (const Error& error) {
        showError(parent, Text::tr("Nothing was imported."), withoutOptionNames(messageOf(error)));
        return {};
    }
    words.removeAll(QString());
    return words.join(u". ");
}

} // namespace hourblock
