#include "core/stream/compare/subject.h"

#include "core/model/error.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/stream/schedule_bounds.h"
#include "core/stream/stream.h"

#include <numeric>

namespace hourblock::compare {
namespace {

void append(Subject& subject, const Cut& cut) {
    if (cut.kind == Kind::Filler) {
        subject.leftOut.append({cut, Text::tr("filler takes no part in the stream")});
    } else if (cut.airTime().count() > subject.instance.capacity) {
        subject.leftOut.append({cut, Text::tr("it is longer than a block")});
    } else {
        subject.instance.items.push_back({cut.airTime().count(), cut.kind == Kind::Commercial
                                                                     ? packing::Colour::Black
                                                                     : packing::Colour::White});
        subject.itemTitles.append(cut.title);
    }
}

void append(Subject& subject, const QList<Cut>& cuts) {
    for (const Cut& cut : cuts) {
        append(subject, cut);
    }
}

} // namespace

Kind Subject::kindOf(int item) const {
    return instance.items[item].colour == packing::Colour::Black ? Kind::Commercial : Kind::Programme;
}

QString Subject::condition() const {
    return briefing.classic ? Text::tr("with kinds ignored") : orderInWords(packing::Order::Kept);
}

QString Subject::titleOf(int item) const {
    const QString own = itemTitles.value(item);
    return own.isEmpty() ? kindTitle(kindOf(item)) + u' ' + QString::number(item + 1) : own;
}

QString Subject::lengthText(packing::Size length) const {
    if (!inParts) {
        return formatRounded(Duration(length));
    }
    const packing::Size unit = classicCapacity > 0 ? instance.capacity / classicCapacity : 0;
    const packing::Size common = unit > 0 && length % unit == 0 ? unit : std::gcd(length, instance.capacity);
    return length == 0 || common == instance.capacity
               ? QString::number(length / common)
               : QStringLiteral("%1/%2").arg(length / common).arg(instance.capacity / common);
}

QStringList briefingInWords(packing::Briefing briefing) {
    QStringList words;
    if (briefing.classic) {
        words << Text::tr("kinds ignored");
    }
    if (briefing.expected > 0) {
        words << counted(briefing.expected, Text::tr("told to expect %1 item"),
                         Text::tr("told to expect %1 items"));
    }
    return words;
}

Subject subjectOf(const packing::Recipe& recipe, int mostItems) {
    const packing::Generator& generator = recipe.generator();
    packing::Construction made = recipe.make(mostItems);
    Subject subject{.title = toQString(generator.title),
                    .story = toQString(generator.story),
                    .instance = std::move(made.instance),
                    .proof = std::move(made.proof),
                    .recipe = recipe,
                    .inParts = !generator.isRandom()};
    if (generator.classic) {
        markClassic(subject);
    }
    return subject;
}

Subject subjectOf(const QString& title, const QList<Cut>& cuts, Duration blockLength) {
    Subject subject{.title = title, .instance = {.capacity = blockLength.count()}};
    append(subject, cuts);
    return subject;
}

Subject subjectOf(const Schedule& schedule) {
    // A plan lets programmes touch and has a set length, so the paper's bounds say nothing about it.
    if (schedule.planned()) {
        throw Error(Text::tr("%1 is planned, not streamed. Its hours are set, so it has no fewest number of "
                             "blocks. Choose a streamed schedule, or another stream.")
                        .arg(schedule.name));
    }
    Subject subject{.title = schedule.name, .instance = {.capacity = schedule.settings.blockLength.count()}};
    for (const Place place : streamOf(schedule).places) {
        const Item& item = schedule.at(place);
        append(subject, Cut{.title = itemTitle(item), .kind = item.kind, .duration = item.duration()});
    }
    append(subject, schedule.waiting);
    return subject;
}

void markClassic(Subject& subject) {
    subject.briefing.classic = true;
    subject.inParts = true;
    subject.classicCapacity = subject.instance.capacity;
}

void continueWith(Subject& subject, int kept, const QList<TypedItem>& typed) {
    subject.instance.items.resize(std::min(kept, subject.size()));
    subject.itemTitles.resize(subject.size());
    packing::Size& capacity = subject.instance.capacity;
    for (auto [cut, parts] : typed) {
        if (parts > 0) {
            const packing::Size finer = std::lcm(capacity, parts) / capacity;
            if (capacity * finer > packing::kMaxCapacity) {
                throw Error(
                    Text::tr("The typed lengths cannot all be held exactly. Take the last one back."));
            }
            capacity *= finer;
            for (packing::Item& item : subject.instance.items) {
                item.size *= finer;
            }
            cut.duration *= capacity / parts;
        }
        append(subject, cut);
    }
    subject.title = kept > 0 ? Text::tr("%1, with your own ending").arg(subject.title) : subject.title;
    subject.story.clear();
    subject.proof.clear();
    subject.recipe.reset();
}

Schedule scheduleOf(const Subject& subject, const packing::Packing& packing, ScheduleSettings settings) {
    settings.blockLength = Duration(subject.instance.capacity);
    Schedule schedule{.name = subject.title, .settings = settings, .nextArrival = subject.size()};
    for (const std::vector<int>& items : packing) {
        Block block;
        for (const int item : items) {
            const Cut cut{.title = subject.titleOf(item),
                          .kind = subject.kindOf(item),
                          .duration = Duration(subject.instance.items[item].size)};
            block.items.append(itemOf(entryOf(cut), item));
        }
        schedule.blocks.append(block);
    }
    return schedule;
}

} // namespace hourblock::compare
