#include "core/formats/read/merge/folder_habits.h"

#include "core/model/origins.h"

#include <QSet>

#include <map>

namespace hourblock {
namespace {

QStringView directoryOf(const Cut& cut) {
    return QStringView(cut.file).left(cut.file.lastIndexOf(u'/'));
}

bool isAgreed(const QList<const Cut*>& cuts, Aspect aspect) {
    return cuts.size() > 1 && std::ranges::all_of(cuts, [&](const Cut* cut) {
               return originOf(*cut, aspect) == Origin::Person && haveSameValue(*cut, *cuts.first(), aspect);
           });
}

std::array<std::pair<Aspect, QString>, 3> namesOf(const Cut& cut) {
    return {{{Aspect::Title, cut.title.toCaseFolded()},
             {Aspect::Category, cut.category.toCaseFolded()},
             {Aspect::Series, cut.details->series.toCaseFolded()}}};
}

QSet<QString> namesInClocks(const Schedule& log) {
    QSet<QString> names;
    for (const Clock& clock : log.plan.clocks) {
        for (const Slot& slot : clock.frame) {
            names << slot.what.toCaseFolded();
            for (const Share& share : sharesOf(slot.what)) {
                names << share.category.toCaseFolded();
            }
        }
    }
    names.remove({});
    return names;
}

} // namespace

void inheritFromFolders(const QList<Cut>& library, QList<Record>& records) {
    if (std::ranges::none_of(std::as_const(records), &Record::isScanned)) {
        return;
    }
    QHash<QStringView, QList<const Cut*>> byDirectory;
    QSet<QString> known;
    for (const Cut& cut : library) {
        byDirectory[directoryOf(cut)] << &cut;
        known << cut.file;
    }
    std::map<std::pair<const Cut*, Aspect>, bool> agreed; // By the directory's first cut.
    for (Record& record : records) {
        const QList<const Cut*> others = record.isScanned() && !known.contains(record.file)
                                             ? byDirectory.value(directoryOf(record))
                                             : QList<const Cut*>();
        for (const Aspect aspect : {Aspect::Kind, Aspect::Category, Aspect::Series}) {
            // Two ordered spots at the top of a folder do not make its songs commercials.
            const bool isSong = aspect == Aspect::Kind && record.duration > std::chrono::minutes(2);
            if (others.isEmpty() || originOf(record, aspect) == Origin::Person || isSong) {
                continue;
            }
            const auto [answer, isNew] = agreed.try_emplace({others.first(), aspect});
            answer->second = isNew ? isAgreed(others, aspect) : answer->second;
            if (answer->second) {
                copyValue(record, *others.first(), aspect);
                setOrigin(record, aspect, Origin::Person);
                record.kindAssumed = record.kindAssumed && aspect != Aspect::Kind;
            }
        }
    }
}

void keepNamesOfClocks(Station& station, const QList<Cut>& before) {
    std::vector<qsizetype> moved;
    for (qsizetype index = 0; logOf(station) != nullptr && index < before.size(); ++index) {
        if (before[index].source->mark.isKnown() && before[index].file != station.library.at(index).file) {
            moved.push_back(index);
        }
    }
    QSet<QString> lost = moved.empty() ? QSet<QString>() : namesInClocks(*logOf(station));
    for (const Cut& cut : lost.isEmpty() ? QList<Cut>() : station.library) {
        for (const auto& [aspect, name] : namesOf(cut)) {
            lost.remove(name);
        }
    }
    for (const qsizetype index : moved) {
        for (const auto& [aspect, name] : namesOf(before[index])) {
            if (lost.contains(name) && originOf(station.library.at(index), aspect) == Origin::Name) {
                copyValue(station.library[index], before[index], aspect);
                setOrigin(station.library[index], aspect, Origin::Person);
            }
        }
    }
}

} // namespace hourblock
