#include "ui/import/import_dialog.h"

#include "core/formats/read/interleave.h"
#include "core/formats/read/library_merge.h"
#include "core/model/error.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QRadioButton>

namespace hourblock {
namespace {

QList<QList<Cut>> pilesOf(const QList<ImportSource>& sources) {
    QList<QList<Cut>> piles;
    for (const ImportSource& source : sources) {
        piles.append(source.survey.reading.cuts);
    }
    return piles;
}

template <typename Test>
bool anyCut(const QList<QList<Cut>>& piles, Test test) {
    return std::ranges::any_of(piles,
                               [&](const QList<Cut>& pile) { return std::ranges::any_of(pile, test); });
}

bool isCommercial(const Cut& cut) {
    return cut.kind == Kind::Commercial;
}

/// Why these cuts are no stream; empty when they may be one.
QString reasonForLibrary(const QList<QList<Cut>>& piles) {
    using namespace std::chrono_literals;
    if (anyCut(piles, [](const Cut& cut) {
            return cut.booking.plays > 0 || cut.booking.fixed != Recurrence::None;
        })) {
        return ImportDialog::tr("Schedule > Plan uses orders and fixed events from the library.");
    }
    Duration total{};
    for (const QList<Cut>& pile : piles) {
        total += totalDuration(pile);
    }
    if (total > 0ms && !anyCut(piles, [](const Cut& cut) { return cut.kind != Kind::Filler; })) {
        return ImportDialog::tr("Filler from the library closes the end of each hour.");
    }
    return total > 24h && !anyCut(piles, isCommercial)
               ? ImportDialog::tr(
                     "More than a day of programmes: Schedule > Plan uses them from the library.")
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
        (reason.isEmpty() ? m_toStream : m_toLibrary)->setChecked(true);
    }
    offerInterleaving();
    m_advice->setText(m_interleave->isHidden() ? reason : QString());
}

void ImportDialog::offerInterleaving() {
    const QList<QList<Cut>> piles = pilesOf(sources());
    const QList<Cut>& waiting = m_document.schedule().waiting;
    const bool several = piles.size() > 1 || piles.first().size() > 1;
    m_withWaiting = several && !waiting.isEmpty() && areSeparatePiles(piles + QList<QList<Cut>>{waiting});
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
    MergeCounts counts;
    const int shown = m_document.scheduleIndex();
    m_document.editOrThrow(tr("import %1").arg(nameOfCuts(all.cuts)), [&](Station& station, const Progress&) {
        counts = mergeIntoLibrary(station.library, all.cuts);
        // As with its cuts, a file's skipped rows replace those of its last import.
        if (shown < station.schedules.size()) {
            QList<Skipped>& skipped = station.schedules[shown].skipped;
            skipped.removeIf([&](const Skipped& row) { return paths.contains(row.source); });
            skipped += all.skipped;
        }
    });
    m_outcome = tr("Library: %1 added, %2 updated, %3 already there")
                    .arg(counts.added)
                    .arg(counts.updated)
                    .arg(counts.unchanged + counts.repeated);
}

void ImportDialog::importIntoStream(const Reading& all) {
    const bool mixing = !m_interleave->isHidden() && m_interleave->isChecked();
    m_document.editScheduleOrThrow(
        tr("import %1").arg(nameOfCuts(all.cuts)), [&](Schedule& schedule, const Progress&) {
            if (all.blockLength && schedule.blocks.isEmpty() && schedule.waiting.isEmpty()) {
                schedule.settings.blockLength = *all.blockLength;
            }
            if (mixing && m_withWaiting) {
                schedule.waiting = interleaveKinds(schedule.waiting + all.cuts);
            } else {
                schedule.waiting += mixing ? interleaveKinds(all.cuts) : all.cuts;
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
    if (!all.skipped.isEmpty()) {
        m_outcome = tr("%1; %2 skipped").arg(m_outcome).arg(all.skipped.size());
    }
    ReadingDialog::accept();
}

} // namespace hourblock
