#include "core/formats/write/air/guide.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/pages/page_flow.h"
#include "core/model/running_order.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;
using Type = Booklet::Type;

constexpr double kLabelHeight = 17;
constexpr double kStripHeight = 15;
constexpr double kTitleLeft = 108;
constexpr double kBlockSpace = 12;
constexpr double kHeadHeight = kLabelHeight + kStripHeight + 3 + PageFlow::kRowHeight;

/// What a clock shows at that instant, as the window does.
Instant clockSecond(Instant instant) {
    return std::chrono::floor<std::chrono::seconds>(instant);
}

/// The running order: each day starts a page, and an hour stays on one page where it can.
class RunningOrderPages {
public:
    explicit RunningOrderPages(const Job& job)
        : m_job(job), m_length(job.schedule.settings.blockLength),
          m_flow(Text::tr("%1 · Running order").arg(channelName(job)), job.options.paper) {}

    Booklet layOut() {
        QDate shownDay;
        for (int number = m_job.firstBlock; number < m_job.endBlock; ++number) {
            m_job.reach(number);
            if (const QDate day = m_job.days.dateOf(m_job.timeline.blockStart(number)); day != shownDay) {
                startDay(shownDay = day);
            }
            addBlock(number);
        }
        if (shownDay.isNull()) {
            startDay(m_job.firstDay);
            m_flow.addRow({{0, m_flow.width(), Text::tr("Nothing is scheduled.")}});
        }
        return m_flow.finish();
    }

private:
    struct Line {
        QString start;
        QString kind;
        QString title;
        QString by;
        QString cart;
        QString length;
    };

    void startDay(QDate day) {
        m_day = day;
        m_flow.startPage(dayName(day), channelName(m_job) + " · " + m_job.schedule.settings.zone);
    }

    /// With its date after midnight, and a remark when the clocks have gone back over it.
    QString labelOf(int number) const {
        const Instant top = m_job.timeline.blockStart(number);
        const QDateTime local = m_job.timeline.local(top);
        const QString label =
            local.date() == m_day ? m_job.timeline.blockLabel(number) : m_job.timeline.blockName(number);
        return isSecondPass(m_job, top) ? Text::tr("%1, the second time").arg(label) : label;
    }

    void addBlock(int number) {
        const Block& block = m_job.schedule.blocks[number];
        qsizetype rows = block.used() < m_length ? 1 : 0;
        for (const Item& item : block.items) {
            for (const Entry& entry : item.entries) {
                rows += 1 + scriptLines(*entry.cut).size();
            }
        }
        const double height = kHeadHeight + double(rows) * PageFlow::kRowHeight;
        if (!m_flow.fits(m_flow.fitsAPage(height) ? height : kHeadHeight + 3 * PageFlow::kRowHeight)) {
            m_flow.continuePage();
        }
        addHead(number, labelOf(number));
        m_flow.setRepeated(
            [this, number] { addHead(number, Text::tr("%1 (continued)").arg(labelOf(number))); });

        const Instant top = m_job.timeline.blockStart(number);
        const std::vector<Duration> offsets = itemOffsets(block);
        Instant reached = top;
        for (qsizetype position = 0; position < block.items.size(); ++position) {
            addGap(reached, top + offsets[position]);
            reached = top + offsets[position];
            for (const Entry& entry : block.items[position].entries) {
                addCut(block.items[position], entry, reached);
                reached += entry.duration;
            }
        }
        addGap(reached, top + m_length);
        m_flow.advance(kBlockSpace);
    }

    void addHead(int number, const QString& label) {
        const Block& block = m_job.schedule.blocks[number];
        const Duration free = m_length - block.used();
        QString figures = Text::tr("%1 of ads").arg(formatRounded(block.adTime()));
        if (free != 0ms) {
            figures += " · " +
                       (free > 0ms ? Text::tr("%1 free") : Text::tr("%1 over")).arg(formatRounded(abs(free)));
        }
        const double half = m_flow.width() / 2;
        m_flow.put({{0, 0, half, kLabelHeight}, label, Type::Heading});
        m_flow.put({{half, 2, half, kLabelHeight - 2}, figures, Type::Body, ink::kMuted, Qt::AlignRight});
        m_flow.advance(kLabelHeight);
        addStrip(block);
        m_flow.advance(kStripHeight + 3);
        addLine({Text::tr("Start"), Text::tr("Kind"), Text::tr("Title"), Text::tr("Artist or advertiser"),
                 Text::tr("Cart"), Text::tr("Length")},
                Type::Small, ink::kMuted);
    }

    /// The block as the board shows it: white programmes, black commercials, grey filler.
    void addStrip(const Block& block) {
        constexpr double kNarrowestLabelled = 44;
        const auto across = [this](Duration offset) {
            return m_flow.width() * double(std::min(offset, m_length).count()) / double(m_length.count());
        };
        m_flow.put(Booklet::Box{{0, 0, m_flow.width(), kStripHeight}, {}, ink::kMuted, true});
        const std::vector<Duration> offsets = itemOffsets(block);
        for (qsizetype position = 0; position < block.items.size(); ++position) {
            const Item& item = block.items[position];
            const double left = across(offsets[position]);
            const QRectF box(left, 0, across(offsets[position] + item.duration()) - left, kStripHeight);
            const bool black = item.kind == Kind::Commercial;
            const QColor light = item.kind == Kind::Filler ? ink::kRule : QColor(Qt::white);
            m_flow.put(Booklet::Box{box, black ? QColor(Qt::black) : light, Qt::black});
            if (box.width() >= kNarrowestLabelled) {
                m_flow.put(
                    {box.adjusted(3, 0, -3, 0), itemTitle(item), Type::Small, black ? Qt::white : Qt::black});
            }
        }
    }

    /// Whole seconds, each length the difference of two starts; exact where blocks are too short for that.
    Line timed(Instant start, Instant end) const {
        if (m_length < 1min) {
            return {.start = m_job.timeline.local(start).time().toString(u"mm:ss.zzz"),
                    .length = formatDuration(end - start)};
        }
        return {.start = m_job.timeline.local(clockSecond(start)).time().toString(u"HH:mm:ss"),
                .length = formatDuration(clockSecond(end) - clockSecond(start))};
    }

    void addCut(const Item& item, const Entry& entry, Instant start) {
        const Cut& cut = *entry.cut;
        Line line = timed(start, start + entry.duration);
        line.kind = item.live || cut.isReadLive()
                        ? Text::tr("Live")
                        : (item.isFixedEvent() ? Text::tr("Fixed") : kindTitle(item.kind));
        line.title = item.continues() ? Text::tr("%1 (continued)").arg(cut.title) : cut.title;
        line.by = cut.advertiser.isEmpty() ? cut.artist : cut.advertiser;
        line.cart = cut.cart;
        addLine(line, item.fixedOffset ? Type::Strong : Type::Body, Qt::black,
                item.kind == Kind::Commercial ? ink::kShade : QColor());
        for (const QString& words : scriptLines(cut)) {
            m_flow.addLine({kTitleLeft, m_flow.width() - kTitleLeft, words});
        }
    }

    /// All that the presenter is to read, with its own line breaks.
    QStringList scriptLines(const Cut& cut) const {
        QStringList lines;
        for (const QString& paragraph : cut.isReadLive() ? cut.details->script.split(u'\n') : QStringList()) {
            const QString words = oneLine(paragraph);
            lines += wrapped(words, Type::Body, m_flow.width() - kTitleLeft,
                             static_cast<int>(words.size() / 20 + 1));
        }
        return lines;
    }

    void addGap(Instant start, Instant end) {
        if (m_length < 1min ? end > start : end - start >= 1s) {
            Line line = timed(start, end);
            line.title = Text::tr("Dead air");
            addLine(line, Type::Strong, Qt::black);
        }
    }

    void addLine(const Line& line, Type type, QColor colour, QColor shade = {}) {
        const double right = m_flow.width() - 3;
        const double text = right - kTitleLeft - 92;
        m_flow.addRow({{3, 52, line.start, type, colour},
                       {57, 49, line.kind, Type::Small, ink::kMuted},
                       {kTitleLeft, 0.6 * text - 6, line.title, type, colour},
                       {kTitleLeft + 0.6 * text, 0.4 * text - 4, line.by, type, colour},
                       {right - 92, 46, line.cart, type, colour},
                       {right - 46, 46, line.length, type, colour, Qt::AlignRight}},
                      shade);
    }

    const Job& m_job;
    Duration m_length;
    PageFlow m_flow;
    QDate m_day;
};

} // namespace

void writePdf(const Job& job, Output& out) {
    out.addPages(RunningOrderPages(job).layOut(), job.progress);
    warnOfLeftovers(job, out, ExportWarning::Level::Note);
}

} // namespace hourblock
