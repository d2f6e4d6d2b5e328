#include "ui/log/episodes.h"

#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/form_dialog.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"

namespace hourblock {
namespace {

bool isOfSeries(const Cut& cut, const Cut& episode) {
    return cut.details->series.compare(episode.details->series, Qt::CaseInsensitive) == 0;
}

QList<Cut> seriesOf(QList<Cut> library, const Cut& episode) {
    library.removeIf([&](const Cut& cut) { return !isOfSeries(cut, episode); });
    std::ranges::stable_sort(
        library, {}, [](const Cut& cut) { return std::pair(cut.details->season, cut.details->episode); });
    return library;
}

/// When the picked show begins, whichever of its parts is picked.
Instant startOfShow(const Schedule& log, Pick pick) {
    const Place first = log.at(pick.place).continues()
                            ? placeOfArrival(log, log.at(pick.place).arrival).value_or(pick.place)
                            : pick.place;
    return Timeline(log.settings).blockStart(first.block) +
           itemOffsets(log.blocks[first.block])[first.position];
}

void goOnWith(Document& document, const QString& step, const Cut& episode, Instant from) {
    if (from < present()) {
        throw Error(Text::tr("That episode has begun already."));
    }
    document.editOrThrow(step, [&](Station& station, const Progress&) {
        QList<NextEpisode>& turns = ensureLog(station).plan.nextEpisodes;
        // What was set for later followed from the order that this one changes.
        turns.removeIf([&](const NextEpisode& turn) {
            const Cut* cut = findCut(station.library, turn.episode);
            return turn.from >= from && cut != nullptr && isOfSeries(*cut, episode);
        });
        turns.append({from, episode.id});
        std::ranges::stable_sort(turns, {}, &NextEpisode::from);
    });
}

} // namespace

bool runsInOrder(const Document& document, Place place) {
    const Schedule& schedule = document.schedule();
    const Entry& entry = schedule.at(place).entries.first();
    const Slot slot = schedule.blocks[place.block].frame.value(entry.slot);
    return schedule.isLog && isEpisode(*entry.cut) && entry.order.isEmpty() && slot.kind == SlotKind::Show &&
           slot.episodes == Episodes::InOrder && seriesOf(document.station().library, *entry.cut).size() > 1;
}

void airEpisodeNext(Document& document, CutId episode) {
    if (const Cut* found = findCut(document.station().library, episode)) {
        document.reportingRefusal([&, cut = *found] {
            goOnWith(document, Text::tr("air %1 next").arg(episodeText(cut)), cut,
                     std::chrono::ceil<std::chrono::seconds>(present() + std::chrono::seconds(1)));
        });
    }
}

void skipEpisode(Document& document, Pick pick) {
    const Cut skipped = *document.schedule().at(pick.place).entries.first().cut;
    const QList<Cut> series = seriesOf(document.station().library, skipped);
    document.reportingRefusal([&] {
        if (series.size() < 2) {
            throw Error(Text::tr("“%1” has no other episode.").arg(skipped.details->series));
        }
        const qsizetype turn = std::ranges::find(series, skipped.id, &Cut::id) - series.begin();
        goOnWith(document, Text::tr("skip %1").arg(episodeText(skipped)), series[(turn + 1) % series.size()],
                 startOfShow(document.schedule(), pick));
    });
}

void chooseEpisode(Document& document, QWidget* parent, Pick pick) {
    const Cut planned = *document.schedule().at(pick.place).entries.first().cut;
    const Instant from = startOfShow(document.schedule(), pick);
    const QList<Cut> series = seriesOf(document.station().library, planned);
    FormDialog dialog(parent, Text::tr("Choose the Episode"));
    auto* list = new RowList({});
    list->setRows(static_cast<int>(series.size()), [series](int row) {
        Row line = cutRow(series[row]);
        line.text = fullTitle(series[row]);
        return line;
    });
    list->setMinimumHeight(260);
    list->selectRows(static_cast<int>(std::ranges::find(series, planned.id, &Cut::id) - series.begin()), 1);
    QObject::connect(list, &RowList::chosen, &dialog, &FormDialog::accept);
    dialog.addField(Text::tr("&Episode"), list);
    dialog.addNote(Text::tr("It airs here, and the series goes on in order from it."));
    dialog.run([&] {
        for (const int row : list->selectedRows()) {
            goOnWith(document, Text::tr("air %1").arg(episodeText(series[row])), series[row], from);
        }
    });
}

} // namespace hourblock
