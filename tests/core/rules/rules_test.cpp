#include "core/check/checker.h"
#include "core/model/fixed_events.h"
#include "core/model/separations.h"
#include "core/model/station.h"
#include "core/rules/conflicts.h"
#include "core/rules/referee.h"
#include "core/stream/scheduler.h"
#include "core/stream/settings.h"
#include "tests/support/reference.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class RulesTest : public QObject {
    Q_OBJECT

    /// Adds a cut anywhere in a block: alone, as filler, or inside an item of its kind.
    static void disturb(packing::Random& random, Block& block, int arrival) {
        const Cut cut = random.chance(0.1) ? ident("i", 10s) : randomCuts(random, 1).first();
        const qsizetype position = random.below(block.items.size() + 1);
        if (const Item host = block.items.value(position);
            host.inStream() && host.kind == cut.kind && !host.isPart() && random.chance(0.5)) {
            block.items[position].entries << entryOf(cut);
        } else {
            block.items.insert(position, {.kind = cut.kind,
                                          .entries = {entryOf(cut)},
                                          .arrival = cut.kind == Kind::Filler ? Item::kNoArrival : arrival});
        }
    }

private slots:
    void refereeCheckerAndReferenceAgree() {
        QMap<QString, int> alone;
        for (int seed = 0; seed < 250; ++seed) {
            packing::Random random(seed);
            Schedule schedule = randomStation(random);
            streamAll(schedule, randomCuts(random, 20), {});
            Referee referee(schedule, {});
            for (int attempt = 0; attempt < 30; ++attempt) {
                Schedule changed = schedule;
                const int index = static_cast<int>(random.below(schedule.blocks.size()));
                disturb(random, changed.blocks[index], changed.nextArrival++);
                const QStringList broken = brokenRules(changed);
                const Refusal refusal = referee.trySet(index, changed.blocks.at(index));
                const bool found = std::ranges::any_of(check(changed), [](const Finding& finding) {
                    return finding.severity == Finding::Severity::Broken || finding.code == "filler-run";
                });
                QVERIFY2(
                    bool(refusal) == !broken.isEmpty() && found == !broken.isEmpty(),
                    qPrintable(QString("seed %1, block %2: reference “%3”, referee “%4”, checker %5 in %6")
                                   .arg(seed)
                                   .arg(index)
                                   .arg(broken.join(u' '), refusal ? refusal.reason() : "")
                                   .arg(found)
                                   .arg(outline(changed))));
                if (broken.isEmpty()) {
                    schedule = changed;
                } else if (broken.size() == 1) {
                    ++alone[broken.first()];
                }
            }
        }
        // Each rule was at some time the only one broken, so none hides behind another.
        QCOMPARE(alone.keys().join(u' '), "ad-cap advertiser alternation artist booking breaks-apart "
                                          "category daypart-cap filler fit length run-on title");
    }

    void cutsGatherUpToTheirLengths() {
        const Schedule schedule = streamed({.maxSweep = 10min, .maxBreak = 1min},
                                           {song("A", 5min), song("B", 5min), spot("a", 30s), spot("b", 30s),
                                            song("C", 6min), song("D", 5min), spot("c", 61s)});
        QCOMPARE(outline(schedule), "A+B a+b C|D");
        QCOMPARE(schedule.unplaced.first().reason, "break longer than 1:00");
    }

    void separationCountsFromStartToStartAcrossMidnight() {
        for (const auto& [first, expected] :
             {std::pair(40min + 0ms, "A x|x"), std::pair(40min + 1ms, "A x||x")}) {
            Schedule schedule = scheduleFrom({.advertiserSeparation = 20min}, "2027-03-01T23:00");
            streamAll(schedule, {song("A", first), spot("x", 30s), spot("x", 30s)}, {});
            QCOMPARE(outline(schedule), expected);
        }
    }

    void eachCreditedArtistIsKeptApart() {
        const Rules rules{.artistSeparation = 30min};
        QCOMPARE(outline(streamed(rules, {song("A", 3min, "Ann;Bo"), spot("x", 30s), song("B", 3min, "BO")})),
                 "A x|B");
        QCOMPARE(outline(streamed(rules,
                                  {song("A", 3min, "Earth, Wind"), spot("x", 30s), song("B", 3min, "Wind")})),
                 "A x B");
    }

    void guestsAndDuetsAreCredited_data() {
        QTest::addColumn<QString>("artist");
        QTest::addColumn<QString>("credited");
        QTest::newRow("feat.") << "Ann feat. Bo" << "Ann|Bo";
        QTest::newRow("in brackets") << "Ann (Ft. Bo)" << "Ann|Bo";
        QTest::newRow("x") << "Bo x Cy" << "Bo|Cy";
        QTest::newRow("a name that ends in X") << "Lil Bo X" << "Lil Bo X";
        QTest::newRow("a duet with a known singer") << "Ann & Bo" << "Ann|Bo";
        QTest::newRow("a band") << "Salt & Pepper" << "Salt & Pepper";
        QTest::newRow("a band with a guest") << "Salt & Pepper featuring Ann" << "Salt & Pepper|Ann";
    }
    void guestsAndDuetsAreCredited() {
        QFETCH(const QString, artist);
        QList<Cut> library{song("A", 3min, artist), song("B", 3min, "ANN")};
        creditDuets(library);
        QStringList names;
        for (const QStringView name : artistsOf(library.at(0))) {
            names << name.toString();
        }
        QTEST(names.join(u'|'), "credited");
    }

    void aFixedShowReplacesTheHourlyEventsUnlessItPauses() {
        Rules rules = planningRules();
        rules.fixedEvents = {fixedEvent("News", 3min, Recurrence::Hourly, 0min),
                             fixedEvent("Show", 2h, Recurrence::Daily, 6h)};
        const auto fixedEventsUnder = [](const Rules& tried) {
            Schedule schedule = scheduleFrom(tried);
            requireConsistent(schedule.settings, tried);
            for (int block = 0; block < 4; ++block) {
                schedule.blocks.append(emptyBlock(tried.fixedEvents, Timeline(schedule.settings), block));
            }
            return outline(schedule);
        };
        QCOMPARE(fixedEventsUnder(rules), "Show|Show|News|News");
        rules.fixedEvents[1].pauses = true;
        QCOMPARE(fixedEventsUnder(rules), "News Show|News Show|News Show|News");
    }

    void aBookingWaitsForItsDay() {
        Cut tuesday = spot("tue", 30s);
        tuesday.booking.weekdays = 0b10;
        Cut third = spot("3rd", 30s);
        third.booking.from = QDate(2027, 3, 3);
        Cut over = spot("over", 30s);
        over.booking.to = QDate(2027, 2, 28);
        const Schedule schedule = streamed({}, {tuesday, third, over});
        QCOMPARE(outline(schedule), QString(18, u'|') + "tue" + QString(24, u'|') + "3rd");
        QCOMPARE(schedule.unplaced.first().reason, "booked only until 28 Feb 2027");
    }

    void findingsNameTheirBlock() {
        Schedule schedule = streamed({}, {spot("a", 2min), song("A", 5min), spot("b", 2min)});
        schedule.rules = {.maxAdsPerHour = 3min,
                          .fixedEvents = {fixedEvent("News", 1min, Recurrence::Hourly, 30min)}};
        QStringList messages;
        for (const Finding& finding : check(schedule)) {
            messages << finding.message;
        }
        QCOMPARE(messages, QStringList({"Mon 1 Mar 06:00: the fixed event “News” at :30 is missing.",
                                        "Mon 1 Mar 06:00: 4:00 of ads in the hour, and the limit is 3:00.",
                                        "Mon 1 Mar 06:00: 51:00 of dead air."}));
    }

    void onlyLocalFilesCanBeMissing() {
        QList<Cut> cuts{song("A", 20min), spot("b", 20min), song("C", 20min)};
        cuts[0].file = sourcePath("CMakeLists.txt");
        cuts[1].file = sourcePath("no such file.wav");
        cuts[2].file = "spotify:track:1";
        const QList<Finding> findings = check(streamed({}, cuts), {.files = true});
        QCOMPARE(findings.size(), 1);
        QCOMPARE(findings.first().code, "missing-file");
        QCOMPARE(findings.first().position, 1);

        // It is named where it can still be put right.
        Cut carted = spot("d", 20min);
        carted.cart = "4";
        Schedule twice = streamed({}, cuts + QList{carted, cuts[2], cuts[1]});
        twice.onAir = true;
        const QList<Finding> later = check(twice, {.files = true, .now = twice.settings.start + 1h});
        QCOMPARE(later.size(), 1);
        QCOMPARE(later.first().block, 1);
    }

    void contradictionsAreNamedAndChangeNothing() {
        const FixedEvent news = fixedEvent("News", 5min, Recurrence::Hourly, 0min);
        FixedEvent sponsor = fixedEvent("Sponsor", 2min, Recurrence::Hourly, 10min);
        sponsor.cut.edit().kind = Kind::Commercial;
        const std::vector<std::pair<Rules, QString>> cases{
            {{.maxBreak = 0min}, "longest break"},
            {{.maxSweep = 0min}, "longest sweep"},
            {{.daypartCaps = {{6, 6, 1min}}}, "two different hours"},
            {{.artistSeparation = -1min}, "separation by artist"},
            {{.fixedEvents = {fixedEvent("Untimed", 1min, Recurrence::Hourly, 61min)}},
             "“Untimed” needs a time"},
            {{.fixedEvents = {news, fixedEvent("Sport", 1min, Recurrence::Daily, 12h + 4min)}},
             "“News” (5:00, at :00) and “Sport” (1:00, at 12:04) overlap"},
            {{.fixedEvents = {fixedEvent("Late", 5min, Recurrence::Hourly, 58min)}},
             "3:00 past the end of its block"},
            {{.fixedEvents = {fixedEvent("Long", 61min, Recurrence::Hourly, 0min)}}, "when it is due again"},
            {{.maxAdsPerHour = 1min, .fixedEvents = {sponsor}}, "over the ad cap"},
            {{.fixedEvents = {news}}, "What is locked in Mon 1 Mar 06:00"}};
        Schedule before = streamed({}, {song("A", 58min)});
        before.blocks[0].locked = true;
        for (const auto& one : cases) {
            Schedule schedule = before;
            VERIFY_CONTAINS(errorOf([&] { changeRules(schedule, one.first, {}); }), one.second);
            QVERIFY(schedule == before);
        }
    }
};

HOURBLOCK_TEST(RulesTest)
#include "rules_test.moc"
