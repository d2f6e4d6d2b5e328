#include "core/check/checker.h"
#include "core/plan/mend.h"
#include "core/store/station_file.h"
#include "tests/app/planned_station.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class ReconcileVerbTest : public QObject {
    Q_OBJECT

    Schedule log() const { return StationFile(m_station).station().schedules.first(); }
    Instant firstPlay(const QString& order) const { return playsOf(m_planned, order).front().start; }

    CliResult reconcile(int hours, const QList<Instant>& dropped, const QStringList& options) const {
        return runCli(QStringList{"reconcile", m_station,
                                  m_scratch.write("aired.csv", asRunTable(m_planned, hours, dropped))} +
                      options);
    }

    const Scratch m_scratch;
    QString m_station;
    QByteArray m_bytes;
    Schedule m_planned;

private slots:
    void initTestCase() {
        m_station = plannedStation(m_scratch);
        m_bytes = contentsOf(m_station);
        m_planned = log();
    }

    void init() { m_scratch.write("planned.hourblock", m_bytes); }

    void missedSpotsAreMadeGoodOrListed() {
        const QStringList options{"--now", "2027-03-02T00:00"};
        const QList<Instant> dropped{firstPlay("once"), firstPlay("daily"), firstPlay("flight")};
        QCOMPARE(reconcile(24, dropped, options + QStringList{"--dry-run"}).code, 0);
        VERIFY_CONTAINS(reconcile(24, dropped, {"--now", "2027-03-01T12:00"}).err, "has not aired yet");
        QCOMPARE(contentsOf(m_station), m_bytes);

        const CliResult result = reconcile(24, dropped, options);
        QCOMPARE(result.err, "");
        VERIFY_CONTAINS(result.out, "3 missed, 0 unscheduled");
        VERIFY_CONTAINS(result.out, "Not made good: 1 play of “Night Owl: Late bar”");
        const Schedule after = log();
        QCOMPARE_GE(equalUpTo(after.blocks, m_planned.blocks, 0), 24);
        QCOMPARE(playsOf(after, "flight").size(), kFlightPlays + 1);
        QCOMPARE(playsOf(after, "daily").size(), 7U);
        QCOMPARE(after.unplaced.size(), 1);
        int changed = 0;
        for (int block = 0; block < after.blocks.size(); ++block) {
            changed += after.blocks[block] != m_planned.blocks[block] ? 1 : 0;
        }
        QVERIFY(changed <= 2);
        const Timeline timeline(after.settings);
        for (const Order& order : after.plan.orders) {
            for (const Airing& play : playsOf(after, order.id)) {
                QVERIFY(allows(order.booking, timeline.wall(play.start)));
            }
        }
        QCOMPARE(std::ranges::count(check(after), Finding::Severity::Broken, &Finding::severity), 0);

        const QByteArray once = contentsOf(m_station);
        VERIFY_CONTAINS(reconcile(24, dropped, options).out, "All its lines were known");
        QCOMPARE(contentsOf(m_station), once);
    }

    void makeGoodsOutliveLaterChangesUntilTheSpotTurnsUp() {
        const QStringList now{"--now", "2027-03-02T00:00"};
        reconcile(24, {firstPlay("once"), firstPlay("daily"), firstPlay("flight")}, now);
        StationFile(m_station).update([&](Station& station) {
            const Station before = station;
            for (Order& order : station.schedules.first().plan.orders) {
                ++order.priority;
            }
            plan::mend(station, m_planned.settings.start + 24h);
        });
        QCOMPARE(runCli(QStringList{"plan", m_station, "--days", "1"} + now).code, 0);
        QCOMPARE(playsOf(log(), "flight").size(), kFlightPlays + 1);
        QCOMPARE(playsOf(log(), "daily").size(), 7U);
        QCOMPARE(log().unplaced.size(), 1);

        QCOMPARE(reconcile(24, {}, now).code, 0);
        QCOMPARE(playsOf(log(), "flight").size(), kFlightPlays);
        QCOMPARE(playsOf(log(), "daily").size(), 6U);
        QVERIFY(log().unplaced.isEmpty());
    }

    void rotationGoesByWhatAired() {
        // Songs that the last evening missed are rested, and those that aired in their place are not.
        const auto firstSongsAfter = [this](const QByteArray& table) {
            init();
            const QStringList now{"--now", "2027-03-04T00:00"};
            runCli(QStringList{"reconcile", m_station, m_scratch.write("aired.csv", table)} + now);
            runCli(QStringList{"plan", m_station, "--days", "1"} + now);
            QSet<QString> titles;
            for (const Schedule planned = log(); const Airing& airing : runningOrder(planned, 72, 74)) {
                titles << airing.cut->title;
            }
            return titles;
        };
        const QSet<QString> asPlanned = firstSongsAfter(asRunTable(m_planned, 72, {}));
        QVERIFY(asPlanned.size() > 20);
        QByteArray extra = asRunTable(m_planned, 72, {});
        for (const QString& title : asPlanned) {
            extra += "2027-03-03 23:30:00," + title.toUtf8() + '\n';
        }
        QVERIFY(!firstSongsAfter(extra).intersects(asPlanned));

        QList<Instant> dropped;
        QSet<QString> missed;
        for (const Airing& airing : runningOrder(m_planned, 69, 71)) {
            dropped << airing.start;
            missed << airing.cut->title;
        }
        QVERIFY(!asPlanned.intersects(missed));
        QVERIFY((firstSongsAfter(asRunTable(m_planned, 72, dropped)) & missed).size() > 10);
    }

    void reportsListOnlyWhatAired() {
        const auto report = [this](const QStringList& words) {
            return runCli(QStringList{"report", m_station} + words);
        };
        QCOMPARE(report({"aired", "--format", "json"}).json()["plays"].toArray().size(), 0);

        reconcile(12, {firstPlay("daily")}, {"--now", "2027-03-01T12:00"});
        const Instant second =
            std::chrono::floor<std::chrono::seconds>(playsOf(m_planned, "daily").at(1).start + 5s);
        const QStringList rows =
            report({"aired", "--advertiser", "bakery / café", "--to", "2027-03-03", "--format", "csv"})
                .out.trimmed()
                .split(u'\n');
        QCOMPARE(rows.size(), 2);
        VERIFY_CONTAINS(rows[1], "Bakery / Café," + Timeline(m_planned.settings).iso(second) + ",0:20,");
        VERIFY_CONTAINS(report({"aired", "--advertiser", "Nobody"}).err, "“Nobody” has no play");
        for (const auto& [name, start] : {std::pair("proof.pdf", "%PDF"), std::pair("proof.xlsx", "PK")}) {
            QCOMPARE(report({"aired", "-o", m_scratch.path(name)}).code, 0);
            QVERIFY(contentsOf(m_scratch.path(name)).startsWith(start));
        }

        qint64 plays = 0;
        for (const QJsonArray songs = report({"music", "--format", "json"}).json()["songs"].toArray();
             const auto value : songs) {
            const QJsonObject song = value.toObject();
            plays += song["plays"].toInteger();
            QVERIFY(song["isrc"].toString().startsWith("GBAYE27") &&
                    song["album"].toString().startsWith("Album"));
        }
        QCOMPARE(plays, std::ranges::count(runningOrder(m_planned, 0, 12), false, &Airing::isCommercial));
    }

    void aFileThatIsNoAsRunLogChangesNothing() {
        const CliResult result =
            runCli({"reconcile", m_station, m_scratch.write("aired.csv", asRunTable(m_planned, 2, {})),
                    m_scratch.path("library.csv")});
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "library.csv: it is no as-run log");
        QCOMPARE(contentsOf(m_station), m_bytes);
    }
};

HOURBLOCK_TEST(ReconcileVerbTest)
#include "reconcile_verb_test.moc"
