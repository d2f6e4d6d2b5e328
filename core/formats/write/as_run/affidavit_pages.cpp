#include "core/formats/write/as_run/affidavit_pages.h"

#include "core/formats/write/air/broadcast_days.h"
#include "core/formats/write/pages/page_flow.h"
#include "core/model/text.h"

#include <array>

namespace hourblock {
namespace {

using Type = Booklet::Type;

constexpr double kGap = 14;

/// Day, time, length, spot, cart, order and remark.
void addPlayRow(PageFlow& flow, const QStringList& cells, Type type) {
    constexpr double kFixedWidths = 360;
    const std::array widths{84.0, 48.0, 38.0, flow.width() - kFixedWidths, 46.0, 52.0, 92.0};
    QList<PageFlow::Column> columns;
    double left = 3;
    for (const double width : widths) {
        columns.append({left, width - 5, cells.value(columns.size()), type,
                        type == Type::Small ? ink::kMuted : QColor(Qt::black)});
        left += width;
    }
    flow.addRow(columns);
}

void addSentence(PageFlow& flow, const QString& text, Type type = Type::Body) {
    constexpr int kMostLines = 4;
    for (const QString& line : wrapped(text, type, flow.width(), kMostLines)) {
        flow.put(Booklet::Words{{0, 0, flow.width(), PageFlow::kRowHeight}, line, type});
        flow.advance(PageFlow::kRowHeight);
    }
}

void addSummary(PageFlow& flow, const report::Affidavit& affidavit) {
    const auto plays = [](qint64 count) { return counted(count, Text::tr("%1 play"), Text::tr("%1 plays")); };
    Duration airTime{};
    for (const report::Outcome& play : affidavit.aired) {
        airTime += play.duration;
    }
    addSentence(
        flow,
        Text::tr("Aired: %1, running %2.").arg(plays(std::ssize(affidavit.aired)), formatRounded(airTime)),
        Type::Strong);
    if (affidavit.counts.missed > 0) {
        addSentence(flow, Text::tr("Missed, and not listed: %1. A make-good is listed once it has aired.")
                              .arg(plays(affidavit.counts.missed)));
    }
    if (affidavit.counts.unconfirmed > 0) {
        addSentence(flow, Text::tr("Scheduled, but in no as-run log so far, and not listed: %1.")
                              .arg(plays(affidavit.counts.unconfirmed)));
    }
    flow.advance(kGap);
}

void addSignature(PageFlow& flow) {
    constexpr double kHeight = 80;
    if (!flow.fits(kHeight)) {
        flow.continuePage();
    }
    flow.advance(kGap);
    addSentence(flow,
                Text::tr("According to the station's records, the plays above aired at the times shown."));
    flow.advance(2.5 * kGap);
    const double width = flow.width() / 3;
    double left = 0;
    for (const QString& caption : {Text::tr("Name"), Text::tr("Signature"), Text::tr("Date")}) {
        flow.put(Booklet::Box{{left, 0, width - kGap, 0.5}, ink::kMuted});
        flow.put(Booklet::Words{{left, 1, width, PageFlow::kRowHeight}, caption, Type::Small, ink::kMuted});
        left += width;
    }
}

} // namespace

QString remarkOn(const report::Outcome& play) {
    QStringList remarks;
    if (!play.due) {
        remarks << Text::tr("unscheduled");
    }
    if (play.outsideHours) {
        remarks << Text::tr("outside its hours");
    }
    if (play.cutShort) {
        remarks << Text::tr("cut short");
    }
    if (play.byHand) {
        remarks << Text::tr("confirmed by hand");
    }
    if (play.precision >= std::chrono::minutes(1)) {
        remarks << Text::tr("to the minute");
    }
    return remarks.join(u", ");
}

Booklet affidavitPages(const QList<report::Affidavit>& affidavits, const ScheduleSettings& settings,
                       const AiredChoice& choice) {
    const Timeline timeline(settings);
    const QString period = choice.from == choice.to
                               ? dayName(choice.from)
                               : Text::tr("%1 to %2").arg(dayName(choice.from), dayName(choice.to));
    const QString title = Text::tr("Affidavit of performance · Times in %1").arg(settings.zone);
    PageFlow flow(choice.station.isEmpty() ? title : choice.station + " · " + title, {});
    const auto addHeader = [&flow] {
        addPlayRow(flow,
                   {Text::tr("Day"), Text::tr("Aired"), Text::tr("Length"), Text::tr("Spot"),
                    Text::tr("Cart"), Text::tr("Order"), Text::tr("Remark")},
                   Type::Small);
    };
    flow.setRepeated(addHeader);
    for (const report::Affidavit& affidavit : affidavits) {
        flow.startPage(affidavit.advertiser, period);
        addSentence(flow, Text::tr("Affidavit of performance"), Type::Heading);
        flow.advance(kGap / 2);
        addSummary(flow, affidavit);
        addHeader();
        for (const report::Outcome& play : affidavit.aired) {
            const QDateTime local = timeline.local(play.start);
            addPlayRow(flow,
                       {dayName(local.date()),
                        local.toString(play.precision < std::chrono::minutes(1) ? u"HH:mm:ss" : u"HH:mm"),
                        formatRounded(play.duration), play.cut->title, play.cut->cart, play.order,
                        remarkOn(play)},
                       Type::Body);
        }
        addSignature(flow);
    }
    if (affidavits.isEmpty()) {
        flow.startPage(Text::tr("No spot aired or was scheduled"), period);
    }
    return flow.finish();
}

} // namespace hourblock
