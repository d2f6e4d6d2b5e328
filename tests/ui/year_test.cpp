#include "core/check/checker.h"
#include "core/formats/write/publish.h"
#include "core/plan/late.h"
#include "core/plan/plan.h"
#include "core/report/as_run/reconcile.h"
#include "tests/core/report/aired_station.h"
#include "tests/support/auditor.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/ui/desk.h"
#include "tests/ui/station_events.h"

#include <QDir>
#include <QThread>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// A station lives through days of random events, in the window's own document and file. `./run soak` sets
/// HOURBLOCK_DAYS to a year.
class YearTest : public QObject {
    Q_OBJECT

    static constexpr int kStepsADay = 8;

    const Schedule& log() const { return *logOf(m_document->station()); }

    /// No step reaches further back than this block.
    int firstRecent() const { return std::max(Timeline(log().settings).blockAt(present()) - 30, 0); }

    QByteArray told(const QString& what) const { return (m_step + ": " + what).toUtf8(); }

    void verifyKept(const Schedule& before, int block) {
        const std::vector<Airing> was = runningOrder(before, block, block + 1);
        const std::vector<Airing> is = runningOrder(log(), block, block + 1);
        const QList<Item>& items = before.blocks[block].items;
        const auto holdsLock = [](const Block& one) {
            return one.locked || std::ranges::any_of(one.items, &Item::locked);
        };
        for (std::size_t index = 0; index < was.size(); ++index) {
            const bool locked =
                holdsLock(log().blocks[block]) &&
                (before.blocks[block].locked || std::any_of(items.begin() + was[index].place.position,
                                                            items.end(), std::mem_fn(&Item::locked)));
            const bool same =
                index < is.size() && is[index].start == was[index].start && *is[index].cut == *was[index].cut;
            QVERIFY2(same || (!locked && was[index].start >= present()),
                     told(QString("block %1 was promised").arg(block)));
        }
    }

    void verifyHours(const Schedule& before, const Reach& reach) {
        const int first = firstRecent();
        QVERIFY(std::equal(before.blocks.begin(), before.blocks.begin() + first, log().blocks.begin()));
        for (int block = first; block < before.blocks.size(); ++block) {
            if (before.blocks[block].planned() &&
                withoutBasis(log().blocks[block]) != withoutBasis(before.blocks[block])) {
                verifyKept(before, block);
                QVERIFY2(reach(before.blocks[block], log().blocks[block], block),
                         told(QString("block %1 changed for no reason: %2")
                                  .arg(block)
                                  .arg(outline({.blocks = {before.blocks[block], log().blocks[block]}}))));
            }
        }
        for (const Finding& finding : check(log(), {.now = present(), .firstBlock = first})) {
            QVERIFY2(finding.severity != Finding::Severity::Broken, told(finding.message));
        }
    }

    void verifyBooks() {
        const QString fault = m_auditor.faultIn(m_document->station(), present());
        QVERIFY2(fault.isEmpty(), told(fault));
        Station again = m_document->station();
        plan::mend(again, present());
        QVERIFY2(again == m_document->station(), told("mending twice"));
    }

    /// What the passing of time alone calls for: plays that found no room on their day are made good.
    void catchUp() {
        step("catch up", [](Station&) { return Reach(spotsDiffer); }, false);
    }

    /// A feed sends a spot in while a day is being planned.
    void planBesideAFeed(int days) {
        m_step = "plan beside a feed";
        StationFile feed(m_document->path());
        bool fed = false;
        const qsizetype orders = log().plan.orders.size();
        m_document->editOrThrow(m_step, [&](Station& station, const Progress&) {
            if (!std::exchange(fed, true)) {
                feed.update([](Station& other) {
                    Order late = order(QString("Fed %1").arg(other.lastCutId), 30s, 2, {});
                    late.per = Per::Day;
                    late.booking.from = Timeline(logOf(other)->settings).wall(present()).date.addDays(1);
                    late.booking.to = late.booking.from.addDays(6);
                    plan::sendIn(other, 0, {late}, present());
                });
                QThread::msleep(220); // A quicker edit would be made again, not merged.
            }
            planDays(station, days);
        });
        QCOMPARE(log().plan.orders.size(), orders + 1);
        verifyBooks();
    }

    /// Up to a midnight, also after hours without a plan.
    static void planDays(Station& station, int days) {
        const Timeline timeline(logOf(station)->settings);
        const QDate next = timeline.wall(plan::nextStart(*logOf(station), present())).date;
        plan::planAhead(station, days, timeline.instantOf(next, {0, 0}), present());
    }

    void step(const QString& name, const std::function<Reach(Station&)>& change, bool mayUndo) {
        m_step = QString("%1, %2").arg(Timeline(log().settings).iso(present()), name);
        const Station before = m_document->station();
        Station changed = before;
        const Reach reach = change(changed);
        const QString refusal = errorOf([&] {
            m_document->editOrThrow(name, [&](Station& station, const Progress&) { station = changed; });
            plan::mend(changed, present());
        });
        QVERIFY2(refusal.isEmpty() && m_document->saveProblem().isEmpty(),
                 told(refusal + m_document->saveProblem()));
        QVERIFY2(m_document->station() == changed, told("the document's hint counts"));
        verifyHours(*logOf(before), reach);
        verifyBooks();
        if (const Station after = m_document->station();
            mayUndo && after != before && m_random.chance(0.15)) {
            m_document->undo();
            QVERIFY2(m_document->station() == before, told("undo"));
            if (m_random.chance(0.5)) {
                m_document->redo();
                QVERIFY2(m_document->station() == after, told("redo"));
            }
            verifyBooks();
        }
    }

    /// Yesterday aired as planned, but for a few spots.
    void reconcile(int day) {
        const Timeline timeline(log().settings);
        const auto midnight = [&](int days) {
            return timeline.blockAt(timeline.instantOf(kMonday.addDays(days), {0, 0}));
        };
        const std::vector<Airing> airings = runningOrder(log(), midnight(day - 1), midnight(day));
        QList<Played> played;
        qsizetype misses = log().missed.size();
        for (const Airing& airing : airings) {
            const bool inside = &airing != &airings.front() && &airing != &airings.back();
            if (inside && !airing.entry->order.isEmpty() && m_random.chance(0.02)) {
                ++misses;
            } else {
                played.append({*airing.cut, airing.start, airing.start});
            }
        }
        if (played.isEmpty()) {
            return;
        }
        const report::Logged logged = loggedOf(log(), played);
        step(
            "reconcile",
            [&](Station& station) {
                report::reconcile(ensureLog(station), station.library, {logged}, present());
                return Reach(spotsDiffer);
            },
            false);
        QVERIFY2(log().missed.size() == misses,
                 told(QString("%1 missed, not %2").arg(log().missed.size()).arg(misses)));
    }

    /// The folder then holds what a first publication would, and no hour was written that airs the same.
    void publishLog() {
        const PlayoutFolder folder{m_scratch->path("playout"), &publishedFormat("m3u")};
        const Publication publication = preparePublication(log(), folder, present());
        const Timeline timeline(log().settings);
        for (const Interval stale : publication.outOfDate) {
            const int block = timeline.blockAt(stale.from);
            // A show's part is in the file of the hour in which the show's unbroken run starts.
            QVERIFY2(m_published.blocks.isEmpty() ||
                         equalUpTo(m_published.blocks, log().blocks, std::max(block - 3, 0)) < block + 4,
                     told(intervalName(log(), stale) + " was written again"));
        }
        publish(publication, folder);
        m_published = log();
        const Publication first =
            preparePublication(log(), {m_scratch->path("elsewhere"), folder.format}, present());
        for (const NamedBytes& file : first.changed.files) {
            QVERIFY2(contentsOf(QDir(folder.path).filePath(file.path)) == file.bytes, told(file.path));
        }
    }

    void planAhead(int days) {
        if (m_random.chance(0.4)) {
            planBesideAFeed(days);
            return;
        }
        const auto plan = [days](Station& station) {
            planDays(station, days);
            return Reach(nowhere);
        };
        step("plan ahead", plan, false);
    }

    void reopen() {
        const Station shown = m_document->station();
        const QString path = m_document->path();
        m_document = std::make_unique<Document>();
        m_document->open(path);
        QVERIFY2(m_document->station() == shown, told("reopening"));
    }

    void start(const QString& kind, int days) {
        muteOffscreenWarnings();
        holdPresent(march(-1));
        m_scratch = std::make_unique<Scratch>();
        m_document = std::make_unique<Document>();
        m_auditor = Auditor(false);
        m_published = {};
        m_document->create(m_scratch->path("year.hourblock"), [&](Station& station, const Progress&) {
            station = kind == "radio" ? radioStation(days, days)
                                      : (kind == "tv" ? tvStation(days) : musicStation(days));
            book(station, order("First", 30s, 20, {kMonday, kMonday.addDays(4)}));
            edited(station, [](Station& all, Schedule&) {
                for (Cut& cut : all.library) {
                    cut.file = QString("/audio/%1.wav").arg(cut.id);
                }
            });
            plan::planAhead(station, 3, march(0), {});
        });
    }

    packing::Random m_random{1};
    std::unique_ptr<Scratch> m_scratch;
    std::unique_ptr<Document> m_document;
    QString m_step;
    Auditor m_auditor{false};
    Schedule m_published;

private slots:
    void cleanup() { holdPresent({}); }

    void nothingThatIsPromisedMoves_data() {
        QTest::addColumn<QString>("kind");
        for (const char* kind : {"radio", "music", "tv"}) {
            QTest::newRow(kind) << kind;
        }
    }

    void nothingThatIsPromisedMoves() {
        QFETCH(const QString, kind);
        const int days = qEnvironmentVariable("HOURBLOCK_DAYS", "11").toInt();
        m_random = packing::Random(days + qEnvironmentVariableIntValue("HOURBLOCK_FIRST_SEED"));
        start(kind, days);
        StationEvents events(m_random);
        for (int turn = 0; turn < days * kStepsADay && !QTest::currentTestFailed(); ++turn) {
            const int day = turn / kStepsADay;
            const int ofDay = turn % kStepsADay;
            holdPresent(march(day, ofDay * 3) + Duration(m_random.below(3 * 3'600'000)));
            // Every 30 days nobody comes in for four, and the log runs out.
            if (day % 30 >= 3 && day % 30 < 7) {
                continue;
            }
            catchUp();
            const int daysLeft = (plannedCount(log()) - Timeline(log().settings).blockAt(present())) / 24;
            if (daysLeft < 1 || (ofDay == 7 && daysLeft < 3)) {
                planAhead(daysLeft < 1 ? 3 : 1);
            }
            const auto& [name, event] = events.any();
            step(name, [&, happen = event](Station& station) { return (events.*happen)(station); }, true);
            if (ofDay == 1 && day > 0) {
                reconcile(day);
            } else if (ofDay == 4) {
                publishLog();
            } else if (ofDay == 5 && m_random.chance(3.0 / (day + 3) + 0.05)) {
                reopen();
            }
        }
        qInfo("%lld orders, %lld plays missed, %lld listed", log().plan.orders.size(), log().missed.size(),
              log().unplaced.size());
    }
};

HOURBLOCK_TEST(YearTest)
#include "year_test.moc"
