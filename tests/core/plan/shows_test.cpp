#include "core/check/checker.h"
#include "core/plan/move_show.h"
#include "core/plan/plan.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Series, films and the breaks inside them.
class ShowsTest : public QObject {
    Q_OBJECT

    /// The numbers in the titles of a series' episodes, as they air.
    static QList<int> episodesOf(const Station& station, const QString& series) {
        QList<int> numbers;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            if (airing.cut->details->series == series && !airing.entry->continues()) {
                numbers << airing.cut->title.section(u' ', 1).toInt();
            }
        }
        return numbers;
    }

    static QList<int> inOrder(qsizetype count) {
        QList<int> numbers;
        while (numbers.size() < count) {
            numbers << numbers.size() % 30;
        }
        return numbers;
    }

    static Cut& titled(Station& station, const QString& title) {
        return *std::ranges::find(station.library, title, &Cut::title);
    }

    /// Every show starts on its quarter hour, is covered once and in order, and pauses only where it may.
    static void verifyShows(const Station& station) {
        const Schedule& log = *logOf(station);
        VERIFY_AIRABLE(log, log.settings.seed);
        const Airing* before = nullptr;
        const Airing* part = nullptr;
        const std::vector<Airing> airings = runningOrder(log);
        for (const Airing& airing : airings) {
            QVERIFY(before == nullptr || airing.start - before->end() < 1s);
            if (airing.item->kind == Kind::Programme) {
                QCOMPARE(airing.entry->continues(), part != nullptr && part->entry->goesOn());
                const QList<Duration>& points = airing.cut->details->breaks;
                if (!airing.entry->continues()) {
                    QCOMPARE((airing.start - march(0)) % 15min / 1ms, 0);
                } else if (before != part || before->end() != airing.start) {
                    QVERIFY(!airing.cut->details->unbreakable &&
                            (points.isEmpty() || points.contains(airing.entry->from)));
                }
                part = &airing;
            }
            QVERIFY(before == nullptr || airing.cut->kind != Kind::Filler ||
                    before->cut->id != airing.cut->id);
            before = &airing;
        }
        QVERIFY(!part->entry->goesOn());
    }

    /// The show that is on air then.
    static Place showAt(const Station& station, Instant at) {
        Place place;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            place = airing.start <= at && airing.item->kind == Kind::Programme ? airing.place : place;
        }
        return place;
    }

    static QString titleAt(const Station& station, Instant at) {
        return itemTitle(logOf(station)->at(showAt(station, at)));
    }

    static plan::ShowMove tried(const Station& station, Instant from, Instant to, Instant now = {}) {
        return plan::tryShowMove(*logOf(station), showAt(station, from), showAt(station, to), now);
    }

    static QList<int> move(Station& station, Instant from, Instant to) {
        return edited(station, [&](Station& all, Schedule& log) {
            plan::moveShow(log, all.library, showAt(all, from), showAt(all, to), {});
        });
    }

    static QStringList paidAndShown(const Station& station) {
        QStringList titles;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            if (airing.isCommercial() ||
                (airing.cut->airTime() > kLongestSong && !airing.entry->continues())) {
                titles << airing.cut->title;
            }
        }
        for (const Unplaced& listed : logOf(station)->unplaced) {
            titles << listed.cut.title;
        }
        titles.sort();
        return titles;
    }

private slots:
    void aShowTradesPlacesAndTheEpisodesStayInOrder() {
        Station station = planned(tvStation(1), 2);
        const QStringList before = paidAndShown(station);
        QCOMPARE(tried(station, march(0, 14, 40), march(0, 12)).outcome,
                 "It trades places with “Quay 12” and 1 more.");
        QCOMPARE(move(station, march(0, 14, 40), march(0, 12)), QList<int>({12, 13, 14}));
        QCOMPARE(titleAt(station, march(0, 12, 50)), "Tide 0");
        QCOMPARE(titleAt(station, march(0, 14, 30)), "Quay 15");
        QCOMPARE(episodesOf(station, "Quay"), inOrder(32));
        QCOMPARE(paidAndShown(station), before);
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        verifyShows(station);

        // The trade outlasts a skipped episode and a corrected length.
        edited(station, [](Station& all, Schedule& log) {
            log.plan.nextEpisodes << NextEpisode{march(0, 7), titled(all, "Quay 3").id};
        });
        edited(station, [](Station& all, Schedule&) { titled(all, "Tide 0").duration += 1min; });
        QCOMPARE(titleAt(station, march(0, 12)), "Tide 0");
        QCOMPARE(titleAt(station, march(0, 14, 30)), "Quay 16");
        verifyShows(station);
    }

    void aShowSaysWhyItCannotMove() {
        Station station = planned(tvStation(1), 1);
        QVERIFY(tried(station, march(0, 14), march(0, 14, 40)).staysPut);
        VERIFY_CONTAINS(tried(station, march(0, 14), march(0, 15)).refusal, "episodes stay in order");
        VERIFY_CONTAINS(tried(station, march(0, 7), march(0, 16)).refusal,
                        "its slot has 30:00 and that of “Tide 2” has 60:00");
        QCOMPARE(tried(station, march(0, 14), march(0, 12), march(0, 14, 1)).refusal, "it has begun");
        QCOMPARE(tried(station, march(0, 14), march(0, 12), march(0, 12, 1)).refusal, "that time has begun");
        ensureLog(station).blocks[13].locked = true;
        QCOMPARE(tried(station, march(0, 14), march(0, 12)).refusal, "Mon 1 Mar 13:00 is locked");
        const Station before = station;
        VERIFY_CONTAINS(errorOf([&] { move(station, march(0, 14), march(0, 12)); }), "It cannot go there");
        QVERIFY(station == before);
    }

    void anyMoveThatIsOfferedKeepsEveryShowAndSpot_data() {
        QTest::addColumn<bool>("amongSongs");
        QTest::newRow("television") << false;
        QTest::newRow("radio") << true;
    }

    void anyMoveThatIsOfferedKeepsEveryShowAndSpot() {
        QFETCH(const bool, amongSongs);
        packing::Random random(qEnvironmentVariableIntValue("HOURBLOCK_FIRST_SEED"));
        Station station = amongSongs ? musicStation(7) : tvStation(7);
        for (int number = 0; amongSongs && number < 8; ++number) {
            Cut show = song(QString("Feature %1").arg(number), random.between(15 * 60, 100 * 60) * 1s);
            show.details.edit().breaks = {show.duration / 3};
            addToLibrary(station, show);
            book(station, order(QString("Shop %1").arg(number), 30s, 20, {kMonday, kMonday.addDays(1)}));
        }
        station = planned(station, 2);
        const QStringList before = paidAndShown(station);
        for (int moves = 0, tries = 0; moves < 25; ++tries) {
            QVERIFY(tries < 2000);
            const Instant from = march(0, 0, static_cast<int>(random.below(48 * 60)));
            const Instant to =
                std::clamp<Instant>(from + random.between(-8 * 60, 8 * 60) * 1min, march(0), march(2));
            const plan::ShowMove offer = tried(station, from, to);
            if (!offer.refusal.isEmpty() || offer.staysPut) {
                continue;
            }
            ++moves;
            const QString title = titleAt(station, from);
            move(station, from, to);
            const Schedule& log = *logOf(station);
            QCOMPARE(titleAt(station, offer.time.from).left(4), title.left(4));
            QVERIFY(offer.outcome.contains("in order") || titleAt(station, offer.time.from) == title);
            QCOMPARE(paidAndShown(station), before);
            QVERIFY2(mostDeadAir(log) < 2s,
                     qPrintable(offer.outcome +
                                outline({.blocks = {std::ranges::min(log.blocks, {}, &Block::used)}})));
            if (amongSongs) {
                VERIFY_AIRABLE(log, tries);
            } else {
                verifyShows(station);
                QCOMPARE(episodesOf(station, "Quay") + episodesOf(station, "Tide"),
                         inOrder(32) + inOrder(12));
            }
        }
    }

    void aCorrectedFilmKeepsItsSlotAndTheNightItsFilms() {
        Station station = planned(tvStation(8), 2);
        const QStringList before = paidAndShown(station);
        const QString film = titleAt(station, march(1, 1));
        QCOMPARE_LE(
            edited(station, [&](Station& all, Schedule&) { titled(all, film).duration -= 50s; }).size(), 4);
        QCOMPARE(paidAndShown(station), before);
        QCOMPARE(logOf(station)->at(showAt(station, march(1, 1))).entries.first().cut->duration,
                 titled(station, film).duration);
        verifyShows(station);
    }

    void aFilmThatIsTakenOutLeavesItsSlotToAnother() {
        Station station = planned(tvStation(8), 2);
        const QString film = titleAt(station, march(1, 1));
        const qsizetype before = paidAndShown(station).size();
        edited(station, [](Station& all, Schedule& log) {
            QVERIFY(!plan::replaceFilm(log, all.library, showAt(all, march(1, 1)), march(1, 1, 1)));
            QVERIFY(plan::replaceFilm(log, all.library, showAt(all, march(1, 1)), {}));
        });
        QCOMPARE_NE(titleAt(station, march(1, 1)), film);
        QCOMPARE(paidAndShown(station).size(), before);
        verifyShows(station);
    }

    void aLibraryOfWholeSecondsLeavesNoDeadAir() {
        Station station = tvStation(3);
        for (Cut& cut : station.library) {
            cut.duration = std::chrono::floor<std::chrono::seconds>(cut.duration);
            cut.details.edit().breaks.clear();
        }
        station = planned(station, 2);
        for (const Block& block : logOf(station)->blocks) {
            QCOMPARE(block.used(), 1h);
        }
    }

    void aWeekRunsInOrderOnTheSecondWithEverySpot() {
        for (int seed = 1; seed <= 3; ++seed) {
            Station station = planned(tvStation(seed), 1);
            plan::planAhead(station, 3, std::nullopt, {});
            verifyShows(station);
            QCOMPARE(logOf(station)->unplaced.size(), 0);
            QCOMPARE(episodesOf(station, "Quay"), inOrder(4 * 16));
            QCOMPARE(episodesOf(station, "Tide"), inOrder(4 * 6));
            QStringList films = titlesHeld(*logOf(station)).filter("Film");
            QCOMPARE_GT(films.size(), 14);
            QCOMPARE(films.removeDuplicates(), 0);
        }
    }

    void aShowWithoutPointsSplitsEvenlyUnlessItIsUnbreakable() {
        Station station = tvStation(1);
        ensureLog(station).rules.shortestPart = 12min;
        titled(station, "Tide 0").details.edit().breaks.clear();
        titled(station, "Tide 1").details.edit().unbreakable = true;
        station = planned(station, 1);
        verifyShows(station);
        const QStringList hours = outline(*logOf(station)).split(u'|');
        QCOMPARE(hours[14].count("Tide 0"), 3);
        QCOMPARE(hours[15].count("Tide 1"), 1);
    }

    void aSpecialPostponesAnEpisodeAndLosesNone() {
        Station station = planned(tvStation(2), 3);
        const QList<int> changed = edited(
            station,
            [](Station&, Schedule& log) {
                log.plan.clocks << Clock{"Final",
                                         {{SlotKind::Live, "The final", 0min},
                                          {.kind = SlotKind::Break, .at = 30min, .length = 4min}}};
                log.plan.grid << GridRow{"Final",
                                         {kMonday.addDays(1), kMonday.addDays(1), hoursFrom(15, 17)}};
            },
            march(1, 10));
        QCOMPARE(episodesOf(station, "Tide"), inOrder(3 * 6 - 2));
        QCOMPARE(episodesOf(station, "Quay"), inOrder(3 * 16));
        QCOMPARE_GE(changed.first(), 24 + 10);
        VERIFY_AIRABLE(*logOf(station), 2);
    }

    void aProducerSetsTheNextEpisodeOrSkipsOne() {
        Station station = planned(tvStation(3), 2);
        const CutId chosen = titled(station, "Tide 20").id;
        edited(station,
               [&](Station&, Schedule& log) { log.plan.nextEpisodes << NextEpisode{march(0, 17), chosen}; });
        QCOMPARE(episodesOf(station, "Tide").first(6), QList<int>({0, 1, 2, 20, 21, 22}));
        edited(station,
               [](Station& all, Schedule&) { titled(all, "Tide 21").details.edit().reserved = true; });
        QCOMPARE(episodesOf(station, "Tide"), QList<int>({0, 1, 2, 20, 22, 23, 24, 25, 26, 27, 28, 29}));
        verifyShows(station);
    }

    void aSlotRepeatsOrShuffles() {
        Station station = tvStation(4);
        ensureLog(station).plan.clocks[0].frame[1].episodes = Episodes::Repeat;
        ensureLog(station).plan.clocks[1].frame[0].episodes = Episodes::Shuffled;
        station = planned(station, 2);
        QCOMPARE(episodesOf(station, "Quay").first(6), QList<int>({0, 0, 1, 1, 2, 2}));
        const QList<int> shuffled = episodesOf(station, "Tide");
        QVERIFY(!std::ranges::is_sorted(shuffled));
        QCOMPARE(QSet<int>(shuffled.begin(), shuffled.end()).size(), 12);
    }

    void anEpisodeTooLongForItsSlotIsNamedAndTheRestIsPlanned() {
        Station station = tvStation(5);
        titled(station, "Quay 2").duration = 41min;
        station = planned(station, 1);
        verifyShows(station);
        QCOMPARE(episodesOf(station, "Quay").first(4), QList<int>({0, 1, 3, 4}));
        QCOMPARE(logOf(station)->unplaced.first().cut.title, "Quay 2");
        VERIFY_CONTAINS(logOf(station)->unplaced.first().reason,
                        "runs 41:00, and the slot of “Quay” has 30:00");

        edited(station, [](Station& all, Schedule&) { titled(all, "Quay 2").duration = 23min; });
        QCOMPARE(episodesOf(station, "Quay"), inOrder(16));
        QCOMPARE(logOf(station)->unplaced.size(), 0);
        verifyShows(station);
    }

    void correctionsAndLateOrdersKeepTheShowsWhole() {
        Station station = planned(tvStation(6), 2);
        edited(station, [](Station& all, Schedule&) { titled(all, "Quay 20").duration += 20s; });
        edited(station, [](Station& all, Schedule&) {
            book(all, order("late", 30s, 10, {kMonday, kMonday.addDays(1)}));
        });
        edited(station, [](Station&, Schedule& log) { log.plan.orders.first().cancelled = kMonday; });
        verifyShows(station);
        QCOMPARE(episodesOf(station, "Quay"), inOrder(32));
        QCOMPARE(playsOf(*logOf(station), "late").size(), 10);
    }

    void anHourThatNoFilmFitsIsAFinding() {
        Station station = tvStation(1);
        ensureLog(station).plan.grid << GridRow{"Drama", {.hours = hoursFrom(21, 24)}};
        const QList<Finding> findings = check(*logOf(planned(station, 1)));
        const auto filler = std::ranges::find(findings, QString("filler-run"), &Finding::code);
        QVERIFY(filler != findings.end());
        VERIFY_CONTAINS(filler->message, "20:00: filler runs for more than 20:00");
    }

    void aRadioSerialLeavesTheRestOfItsHourToSongs() {
        Station station = musicStation(1);
        for (int number = 0; number < 3; ++number) {
            Cut episode = song(QString("Serial %1").arg(number), 14min);
            episode.details.edit() = {.series = "Serial", .episode = number + 1};
            addToLibrary(station, episode);
        }
        ensureLog(station).plan.clocks = {{"Story", {{SlotKind::Show, "Serial", 0min}}}};
        ensureLog(station).plan.grid = {{"Story", {.hours = hoursFrom(19, 20)}}};
        station = planned(station, 4);
        QCOMPARE(episodesOf(station, "Serial"), QList<int>({0, 1, 2, 0}));
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
        QCOMPARE_GT(outline(*logOf(station)).split(u'|')[19].count(u'S'), 9);
    }
};

HOURBLOCK_TEST(ShowsTest)
#include "shows_test.moc"
