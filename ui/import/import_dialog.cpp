#include "ui/import/import_dialog.h"

#include "core/formats/read/interleave.h"
#include "core/formats/read/merge/claims.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/model/error.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/library/library_files.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QRadioButton>

namespace hourblock {
namespace {

QList<QList<Record>> pilesOf(const QList<ImportSource>& sources) {
    QList<QList<Record>> piles;
    for (const ImportSource& source : sources) {
        piles.append(source.survey.reading.cuts);
    }
    return piles;
}

template <typename Test>
bool anyCut(const QList<QList<Record>>& piles, Test test) {
    return std::ranges::any_of(piles,
                               [&](const QList<Record>& pile) { return std::ranges::any_of(pile, test); });
}

bool isCommercial(const Cut& cut) {
    return cut.kind == Kind::Commercial;
}

bool isBooked(const Record& record) {
    return record.isOrder() && record.hasPlays();
}

bool goesOnLog(const Record& record) {
    return isBooked(record) || record.isFixedEvent();
}

/// Brings the cuts into the library and books what has plays or a time. Returns what it did, in words.
QStringList mergeAll(Station& station, QList<Record> records, QList<Skipped>& skipped,
                     QStringList& warnings) {
    if (std::ranges::any_of(records, goesOnLog)) {
        ensureLog(station, kUsualRules);
    }
    QList<Record> orders;
    std::ranges::copy_if(std::as_const(records), std::back_inserter(orders), isBooked);
    records.removeIf(isBooked);
    skipped += refuseClaimed(station, records, present());
    const MergeCounts cuts = mergeIntoLibrary(station, records);
    const MergeCounts events = mergeFixedEvents(station, records);
    const OrderMerge booked = mergeOrders(station, orders, present());
    warnings = booked.warnings;
    skipped += booked.skipped;
    QStringList words;
    for (const auto& [counts, sentence] : {std::pair(cuts, ImportDialog::tr("Library: %1")),
                                           std::pair(booked.orders, ImportDialog::tr("Orders: %1")),
                                           std::pair(events, ImportDialog::tr("Fixed events: %1"))}) {
        if (counts.total() > 0) {
            words << sentence.arg(countsInWords(counts));
        }
    }
    return words;
}

QString nameOfRecords(const QList<Record>& records) {
    return records.size() == 1 ? records.first().title : ImportDialog::tr("%1 rows").arg(records.size());
}

/// Why these cuts are no stream; empty when they may be one.
QString reasonForLibrary(const QList<QList<Record>>& piles) {
    using namespace std::chrono_literals;
    if (anyCut(piles, goesOnLog)) {
        return ImportDialog::tr("Orders and fixed events go on the log, and their cuts into the library.");
    }
    if (anyCut(piles, [](const Cut& cut) { return cut.source->folderLength > 0; })) {
        return ImportDialog::tr("The library follows a folder as its files come, move and change.");
    }
    Duration total{};
    for (const QList<Record>& pile : piles) {
        total += totalDuration(pile);
    }
    if (total > 0ms && !anyCut(piles, [](const Cut& cut) { return cut.kind != Kind::Filler; })) {
        return ImportDialog::tr("Filler from the library closes the end of each hour.");
    }
    return total > 24h && !anyCut(piles, isCommercial)
               ? ImportDialog::tr("More than a day of programmes: Plan Ahead uses them from the library.")
               : QString();
}

} // namespace

ImportDialog::ImportDialog(Document& document, QList<ImportSource> sources, QWidget* parent)
    : ReadingDialog(std::move(sources), tr("Import"), parent), m_document(document),
      m_toStream(new QRadioButton(tr("Up &next"))), m_toLibrary(new QRadioButton(tr("The &library"))),
      m_advice(new Label({}, &Theme::muted)), m_interleave(new QCheckBox) {
    setWindowTitle(tr("Import"));
    m_toStream->setToolTip(tr("The cuts wait their turn in the stream; nothing that is placed moves"));
    m_toLibrary->setToolTip(tr("Cuts that the library already has are updated, not doubled"));
    m_advice->setObjectName("advice");
    m_interleave->setObjectName("interleave");
    m_interleave->setToolTip(
        tr("Two of a kind cannot follow each other, so a pile of one kind opens an hour for each cut"));

    auto* row = new QHBoxLayout;
    row->setSpacing(16);
    row->addWidget(new Label(tr("Add to")));
    row->addWidget(m_toStream);
    row->addWidget(m_toLibrary);
    row->addWidget(m_advice, 1);
    row->addWidget(m_interleave);
    addAboveButtons(row);

    for (const QRadioButton* destination : {m_toStream, m_toLibrary}) {
        connect(destination, &QRadioButton::clicked, this, [this] {
            m_destinationChosen = true;
            suggestDestination();
        });
    }
    connect(m_interleave, &QCheckBox::clicked, this, [this] { m_interleaveChosen = true; });
    connect(this, &ReadingDialog::readingChanged, this, &ImportDialog::suggestDestination);
    suggestDestination();
}

void ImportDialog::suggestDestination() {
    const QString reason = reasonForLibrary(pilesOf(sources()));
    if (!m_destinationChosen) {
        (reason.isEmpty() && !m_document.schedule().planned() ? m_toStream : m_toLibrary)->setChecked(true);
    }
    offerInterleaving();
    m_advice->setText(m_interleave->isHidden() ? reason : QString());
}

void ImportDialog::offerInterleaving() {
    const QList<QList<Record>> piles = pilesOf(sources());
    const QList<Record> waiting = recordsOf(m_document.schedule().waiting);
    const bool several = piles.size() > 1 || piles.first().size() > 1;
    m_withWaiting = several && !waiting.isEmpty() && areSeparatePiles(piles + QList<QList<Record>>{waiting});
    const bool bothKinds = anyCut(piles, isCommercial) && anyCut(piles, std::not_fn(isCommercial));
    m_interleave->setVisible(m_toStream->isChecked() && (m_withWaiting || bothKinds));
    m_interleave->setText(m_withWaiting ? tr("&Interleave evenly with what waits in Up next")
                                        : tr("&Interleave programmes and commercials evenly"));
    if (!m_interleaveChosen) {
        m_interleave->setChecked(m_withWaiting || areSeparatePiles(piles));
    }
}

void ImportDialog::importIntoLibrary(const Reading& all) {
    QStringList paths;
    for (const ImportSource& source : sources()) {
        paths += source.paths;
    }
    QStringList words;
    QList<Skipped> skipped;
    QStringList warnings;
    QStringList fileWarnings;
    const QList<Cut> library = m_document.station().library;
    m_document.editOrThrow(
        tr("import %1").arg(nameOfRecords(all.cuts)),
        [&, shown = m_document.schedule().name](Station& station, const Progress& progress) {
            const bool hadLog = logOf(station) != nullptr;
            skipped = all.skipped;
            words = mergeAll(station, all.cuts, skipped, warnings);
            if (!warnings.isEmpty() && warnings != m_warnedOf) {
                m_warnedOf = warnings;
                throw Error(warnings.mid(0, 5).join(u'\n') + u'\n' +
                            tr("Nothing is booked yet. Import again to book as it stands."));
            }
            fileWarnings = followFiles(station, progress);
            // They are listed in the schedule that is on show afterwards. As with its cuts, a file's skipped
            // rows replace those of its last import.
            const int index =
                hadLog == (logOf(station) != nullptr) ? std::max(0, indexOfSchedule(station, shown)) : 0;
            QList<Skipped>& listed = station.schedules[index].skipped;
            listed.removeIf([&](const Skipped& row) { return paths.contains(row.source); });
            listed += skipped;
        });
    if (const QString counts = fileNewsBetween(library, m_document.station().library).counts;
        !counts.isEmpty()) {
        words << tr("Files: %1").arg(counts);
    }
    tellFileWarnings(this, library, m_document.station().library, fileWarnings);
    if (words.isEmpty()) {
        words << tr("Nothing was imported");
    }
    m_outcome = words.join(u". ");
    m_skipped = skipped.size();
}

void ImportDialog::importIntoStream(const Reading& all) {
    const bool mixing = !m_interleave->isHidden() && m_interleave->isChecked();
    QList<Record> records = all.cuts;
    records.removeIf([](const Record& record) { return record.terms->zeroPlays; });
    const QList<Cut> cuts = cutsOf(records);
    m_skipped = all.skipped.size();
    m_document.editScheduleOrThrow(
        tr("import %1").arg(nameOfCuts(cuts)), [&](Schedule& schedule, const Progress&) {
            if (all.blockLength && schedule.blocks.isEmpty() && schedule.waiting.isEmpty()) {
                schedule.settings.blockLength = *all.blockLength;
            }
            if (mixing && m_withWaiting) {
                schedule.waiting = interleaveKinds(schedule.waiting + cuts);
            } else {
                schedule.waiting += mixing ? interleaveKinds(cuts) : cuts;
            }
            schedule.skipped += all.skipped;
        });
    m_outcome = tr("Added to Up next: %1").arg(summaryOf(all.cuts));
    if (all.blockLength && all.blockLength != m_document.schedule().settings.blockLength) {
        m_outcome = tr("%1; the schedule is in use, so it keeps its block length").arg(m_outcome);
    }
}

void ImportDialog::accept() {
    const Reading all = reading();
    try {
        if (m_toLibrary->isChecked()) {
            importIntoLibrary(all);
        } else {
            importIntoStream(all);
        }
    } catch (const Cancelled&) {
        return;
    } catch (const std::exception& error) {
        showRefusal(messageOf(error));
        return;
    }
    if (m_skipped > 0) {
        m_outcome = tr("%1; %2 skipped").arg(m_outcome).arg(m_skipped);
    }
    ReadingDialog::accept();
}

} // namespace hourblock
