#include "core/formats/write/air/bookings.h"
#include "core/formats/write/air/guide.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/pages/page_flow.h"
#include "core/model/text.h"

#include <QMap>

namespace hourblock {
namespace {

using Type = Booklet::Type;
using Spots = std::span<const SpotAccount>;

constexpr double kSpace = 14;

QString nameOf(Spots spots) {
    return spots.front().advertiser.isEmpty() ? Text::tr("No advertiser named") : spots.front().advertiser;
}

/// A name, and figures that end at the right margin.
void addFigures(PageFlow& flow, const QString& name, const QStringList& figures, Type type,
                QColor shade = {}) {
    constexpr double kFigureWidth = 58;
    const QColor colour = type == Type::Small ? ink::kMuted : QColor(Qt::black);
    double left = flow.width() - 3 - kFigureWidth * double(figures.size());
    QList<PageFlow::Column> columns{{3, left - 6, name, type, colour}};
    for (const QString& figure : figures) {
        columns.append({left, kFigureWidth, figure, type, colour, Qt::AlignRight});
        left += kFigureWidth;
    }
    flow.addRow(columns, shade);
}

void startCounts(PageFlow& flow, const QString& heading) {
    const auto addHeader = [&flow, heading] {
        addFigures(flow, heading,
                   {Text::tr("Booked"), Text::tr("Scheduled"), Text::tr("Missing"), Text::tr("Air time")},
                   Type::Small);
    };
    addHeader();
    flow.setRepeated(addHeader);
}

/// Shaded where plays are missing.
void addCounts(PageFlow& flow, const QString& name, Spots spots, Type type = Type::Body) {
    qint64 booked = 0;
    qint64 scheduled = 0;
    qint64 missing = 0;
    Duration airTime{};
    for (const SpotAccount& spot : spots) {
        booked += spot.booked;
        scheduled += spot.times.size();
        missing += spot.missing();
        airTime += spot.duration * spot.times.size();
    }
    addFigures(flow, name,
               {QString::number(booked), QString::number(scheduled), QString::number(missing),
                formatRounded(airTime)},
               type, missing > 0 ? ink::kShade : QColor());
}

QString titleOf(const SpotAccount& spot) {
    return spot.title + " · " + formatDuration(spot.duration) +
           (spot.cart.isEmpty() ? QString() : " · " + Text::tr("cart %1").arg(spot.cart));
}

void addTimes(PageFlow& flow, const Job& job, const SpotAccount& spot) {
    constexpr double kDayWidth = 92;
    constexpr double kTimeWidth = 52;
    const auto addTitle = [&flow, title = titleOf(spot)] {
        flow.addRow({{3, flow.width() - 6, title, Type::Strong}});
    };
    flow.advance(kSpace);
    if (!flow.fits(3 * PageFlow::kRowHeight)) {
        flow.continuePage();
    }
    addTitle();
    flow.setRepeated(addTitle);
    for (const QString& reason : spot.reasons) {
        flow.addRow({{3, flow.width() - 6, Text::tr("Missing: %1").arg(reason)}}, ink::kShade);
    }
    QMap<QDate, QStringList> days;
    for (const Instant time : spot.times) {
        const QDateTime local = job.timeline.local(time);
        days[local.date()].append(local.time().toString(u"HH:mm:ss"));
    }
    const qsizetype perRow = std::max(1, int((flow.width() - kDayWidth) / kTimeWidth));
    for (const auto& [day, times] : days.asKeyValueRange()) {
        for (qsizetype first = 0; first < times.size(); first += perRow) {
            QList<PageFlow::Column> columns{
                {3, kDayWidth - 3, first == 0 ? dayName(day) : QString(), Type::Body, ink::kMuted}};
            for (const QString& time : times.mid(first, perRow)) {
                columns.append({kDayWidth + kTimeWidth * double(columns.size() - 1), kTimeWidth, time});
            }
            flow.addRow(columns);
        }
    }
}

QList<Spots> byAdvertiser(Spots spots) {
    QList<Spots> groups;
    while (!spots.empty()) {
        const auto end = std::ranges::find_if(
            spots, [&](const SpotAccount& spot) { return spot.advertiser != spots.front().advertiser; });
        groups.append(Spots(spots.begin(), end));
        spots = Spots(end, spots.end());
    }
    return groups;
}

} // namespace

/// An overview, and then pages for each advertiser that name no other, so that they can be sent on.
void writeAdvertisersPdf(const Job& job, Output& out) {
    const QList<SpotAccount> all = spotAccounts(job.schedule);
    const QList<Spots> advertisers = byAdvertiser(all);
    const BroadcastDays dates(job.schedule, QTime(0, 0));
    const QString period = dates.first() == dates.last()
                               ? dayName(dates.first())
                               : Text::tr("%1 to %2").arg(dayName(dates.first()), dayName(dates.last()));
    PageFlow flow(
        Text::tr("%1 · Advertiser report · Times in %2").arg(channelName(job), job.schedule.settings.zone),
        job.options.paper);

    flow.startPage(Text::tr("Advertisers"), period);
    startCounts(flow, Text::tr("Advertiser"));
    for (const Spots spots : advertisers) {
        addCounts(flow, nameOf(spots), spots);
    }
    addCounts(flow, Text::tr("In all"), all, Type::Strong);

    for (const Spots spots : advertisers) {
        job.progress.at(0);
        flow.startPage(nameOf(spots), period);
        startCounts(flow, Text::tr("Spot"));
        for (const SpotAccount& spot : spots) {
            addCounts(flow, titleOf(spot), {&spot, 1});
        }
        addCounts(flow, Text::tr("In all"), spots, Type::Strong);
        for (const SpotAccount& spot : spots) {
            addTimes(flow, job, spot);
        }
    }
    out.addPages(flow.finish(), job.progress);
}

} // namespace hourblock
