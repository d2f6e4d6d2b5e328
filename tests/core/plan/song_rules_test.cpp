#include "core/check/checker.h"
#include "core/model/library_changes.h"
#include "core/model/separations.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "core/plan/why_here.h"
#include "core/rules/referee.h"
#include "core/rules/song_outlook.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Which song airs: the song rules, newcomers and stand-ins.
class SongRulesTest : public QObject {
    Q_OBJECT

    using enum SongRule::Limit;

    static Station tagged(Station station, const QList<SongRule>& rules = {}) {
        tagSongs(station, 1);
        ensureLog(station).rules.songRules = rules;
        return station;
    }

    static QStringList messagesOf(const Schedule& schedule, const QString& code) {
        QStringList messages;
        for (const Finding& finding : check(schedule)) {
            if (finding.code == code) {
                messages << finding.message;
            }
        }
        return messages;
    }

    static void addMore(Station& station, const QString& category, int count, const Booking& booking = {}) {
        packing::Random random(count);
        for (Cut cut : songs(random, count, count)) {
            cut.title.prepend(category);
            cut.artist.prepend(category);
            cut.category = category;
            cut.booking = booking;
            addToLibrary(station, cut);
        }
    }

    /// The plays of a category, and the most of them in a row.
    static std::pair<int, int> playsAndRow(const Station& station, const QString& category) {
        int plays = 0;
        int row = 0;
        int longest = 0;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            if (airing.cut->kind == Kind::Programme) {
                row = airing.cut->category == category ? row + 1 : 0;
                plays += std::min(row, 1);
                longest = std::max(longest, row);
            }
        }
        return {plays, longest};
    }

    static SongRule randomRule(packing::Random& random) {
        const auto limit = static_cast<SongRule::Limit>(random.below(4));
        const QStringList tags{"slow", "EXPLICIT", "local", "artist", "album"};
        SongRule rule{tags[static_cast<int>(random.below(limit == Never || limit == AtLeast ? 3 : 5))],
                      limit};
        rule.value = limit == Never
                         ? 0
                         : static_cast<int>(limit == AtLeast ? random.between(10, 45) : random.between(1, 3));
        rule.within = limit == AtMost ? random.between(1, 4) * 30min : 0min;
        if (limit == Never || random.below(2) == 0) {
            rule.booking.hours =
                hoursFrom(static_cast<int>(random.between(1, 8)), static_cast<int>(random.between(9, 22)));
        }
        return rule;
    }

private slots:
    void aWeekKeepsFiveRulesAtOnce() {
        for (const Station& empty : {musicStation(1, 600), radioStation(1, 7)}) {
            const Station station = planned(tagged(empty, fiveSongRules()));
            const Schedule& log = *logOf(station);
            VERIFY_AIRABLE(log, 1);
            QCOMPARE(brokenSongRules(log), QList<int>());
            QCOMPARE(messagesOf(log, "song-rule") + messagesOf(log, "category-dry"), QStringList());
            QCOMPARE_LT(mostDeadAir(log).count(), 1000);
        }
    }

    void theRefereeTheCheckerAndTheReferenceAgree() {
        QSet<SongRule::Limit> seenBroken;
        QSet<SongRule::Limit> seenKept;
        Schedule log = *logOf(planned(tagged(musicStation(1, 60)), 1));
        for (quint64 seed = 0; seed < 300; ++seed) {
            packing::Random random(seed);
            const SongRule rule = randomRule(random);
            log.rules.songRules = {rule};
            const bool broken = !brokenSongRules(log).isEmpty();
            Referee referee(log, {});
            bool refused = false;
            for (int block = 0; block < log.blocks.size(); ++block) {
                refused = refused || !referee.refusals(block).empty();
            }
            QVERIFY2(refused == (broken && rule.limit != AtLeast) &&
                         messagesOf(log, "song-rule").isEmpty() != broken,
                     qPrintable(songRuleText(rule)));
            (broken ? seenBroken : seenKept) << rule.limit;
        }
        QCOMPARE(seenBroken.size(), 4);
        QCOMPARE(seenKept.size(), 3); // Some explicit song always airs.
    }

    void randomRulesAreMendedInAndNeverLeaveSilence() {
        for (quint64 seed = 1; seed <= 12; ++seed) {
            packing::Random random(seed);
            Station station = planned(tagged(musicStation(seed, 200), {randomRule(random)}), 1);
            const SongRule more = randomRule(random);
            edited(station, [&](Station&, Schedule& log) { log.rules.songRules << more; });
            const Schedule log = *logOf(station);
            VERIFY_AIRABLE(log, seed);
            QCOMPARE_LT(mostDeadAir(log).count(), 1000);
            // Two rules on one tag may contradict each other.
            const bool clash = log.rules.songRules.first().tag == more.tag;
            QVERIFY2(clash || brokenSongRules(log).isEmpty(),
                     qPrintable(messagesOf(log, "song-rule").value(0)));
            QCOMPARE(edited(station, [](Station&, Schedule&) {}), QList<int>());
        }
    }

    void aNewRuleMendsOnlyTheHoursThatBreakIt() {
        const Station before = planned(tagged(musicStation(1, 400)), 2);
        for (const SongRule& rule : {fiveSongRules().first(), SongRule{"slow", InARow, 3}}) {
            Schedule unmended = *logOf(before);
            unmended.rules.songRules = {rule};
            QSet<int> atFault;
            for (const Finding& finding : check(unmended)) {
                // A row may have begun in the hour before.
                atFault << finding.block << finding.block - (rule.limit == InARow ? 1 : 0);
            }
            Station station = before;
            const QList<int> changed =
                edited(station, [&](Station&, Schedule& log) { log.rules.songRules = {rule}; });
            QVERIFY(!changed.isEmpty() && changed.size() < 32);
            QVERIFY(atFault.contains(QSet<int>(changed.begin(), changed.end())));
            QCOMPARE(brokenSongRules(*logOf(station)), QList<int>());
        }
    }

    void aNewShareIsMadeUpInItsHoursAlone() {
        Station station = planned(tagged(musicStation(1, 400)), 2);
        const QList<int> changed = edited(station, [](Station&, Schedule& log) {
            log.rules.songRules = {{"local", AtLeast, 50, {}, {.hours = hoursFrom(6, 12)}}};
        });
        QCOMPARE(brokenSongRules(*logOf(station)), QList<int>());
        QVERIFY(std::ranges::all_of(changed, [](int block) { return block % 24 >= 6 && block % 24 < 12; }));
    }

    void aShareIsMadeUpWhereTheClocksAllowIt() {
        Station station = radioStation(1, 2);
        for (Cut& cut : station.library) {
            cut.details.edit().tags =
                cut.category == u"Gold" && cut.id % 2 == 0 ? QStringList{"local"} : QStringList();
        }
        ensureLog(station).rules.songRules = {{"local", AtLeast, 35}};
        const Schedule log = *logOf(planned(station, 2));
        QCOMPARE(brokenSongRules(log), QList<int>());
        QCOMPARE(messagesOf(log, "category-dry"), QStringList());
    }

    void aNewTagMendsTheHoursOfThatSong() {
        Station station = musicStation(1, 100);
        ensureLog(station).rules.songRules = {fiveSongRules().first()};
        station = planned(station, 2);
        QList<int> byDay;
        for (const Airing& airing : runningOrder(*logOf(station))) {
            if (airing.cut->id == 7 && airing.place.block % 24 >= 6 && airing.place.block % 24 < 21) {
                byDay << airing.place.block;
            }
        }
        const Schedule before = *logOf(station);
        edited(station, [](Station& all, Schedule&) { all.library[6].details.edit().tags = {"Explicit"}; });
        const auto titles = [](const Schedule& log) { return outline(log).split(u'|'); };
        QVERIFY(!byDay.isEmpty());
        for (int block = 0; block < 48; ++block) {
            QCOMPARE(titles(*logOf(station))[block] != titles(before)[block], byDay.contains(block));
        }
        QCOMPARE(brokenSongRules(*logOf(station)), QList<int>());
    }

    void aRuleThatCannotBeKeptGivesWayToSilenceButNeverDoesNot() {
        Station station = musicStation(1, 80);
        for (Cut& cut : station.library) {
            cut.details.edit().tags = {"slow"};
        }
        ensureLog(station).rules.songRules = {
            {"slow", InARow, 1}, {"slow", AtMost, 2, 1h}, {"local", AtLeast, 30}};
        const Station eased = planned(station, 1);
        QCOMPARE_LT(mostDeadAir(*logOf(eased)).count(), 1000);
        QCOMPARE_LE(literalVariety(eased).weeklyPlaysApart, 3);
        VERIFY_CONTAINS(messagesOf(*logOf(eased), "song-rule").first(),
                        "breaks the rule “at most 1 slow song in a row”. Add songs that are not “slow”");
        VERIFY_CONTAINS(messagesOf(*logOf(eased), "song-rule").last(), "has 0% “local” songs");

        ensureLog(station).rules.songRules = {{"slow", Never, 0, {}, {.hours = hoursFrom(6, 7)}}};
        QCOMPARE(brokenSongRules(*logOf(planned(station, 1))), QList<int>());
    }

    void theOutlookSaysWhatToAdd() {
        Station station = musicStation(1, 0);
        for (int index = 0; index < 100; ++index) {
            Cut cut = song(QString::number(index), 4min, QString::number(index));
            cut.details.edit().tags = {index < 97 ? "slow" : "local"};
            addToLibrary(station, cut);
        }
        const auto words = [&](const SongRule& rule) {
            return outlookOf(rule, *logOf(station), station.library).words;
        };
        QCOMPARE(
            words({"slow", InARow, 1}),
            "The library cannot keep it. 97 of its 100 songs are “slow”. Add about 5 more that are not.");
        QCOMPARE(words({"slow", InARow, 5}), "The library can keep it. 97 of its 100 songs are “slow”.");
        QCOMPARE(words({"local", AtLeast, 40}),
                 "The library cannot keep it. 3 of its 100 songs are “local”. Add about 3 more that are.");
        QCOMPARE(words({"artist", AtMost, 4, 3h}), "The library can keep it. It has 100 artists.");
        QCOMPARE(words({"slwo", Never}), "No song has the tag “slwo”.");
    }

    void whyHereNamesTheRuleThatKeptASongOut() {
        const Station station = planned(tagged(musicStation(1, 100), {fiveSongRules().first()}), 1);
        const auto why = [&](int block) {
            const auto airings = runningOrder(*logOf(station), block, block + 1);
            const Airing song =
                *std::ranges::find(airings, Kind::Programme, [](const Airing& one) { return one.cut->kind; });
            return plan::whyHere(*logOf(station), {song.place, song.entryIndex}, station.library).note;
        };
        VERIFY_CONTAINS(why(18), "was due too, but the rule “no explicit songs in hours 06-21” kept it out.");
        QVERIFY(!why(22).contains(u"kept it out"));
    }

    void newSongsComeInAmongTheOthers_data() {
        QTest::addColumn<int>("songs");
        QTest::addColumn<int>("added");
        QTest::addColumn<int>("days");
        QTest::newRow("forty") << 300 << 40 << 3;
        QTest::newRow("as the first turn ends") << 360 << 40 << 1;
        QTest::newRow("more than there were") << 100 << 300 << 1;
    }
    void newSongsComeInAmongTheOthers() {
        QFETCH(int, songs);
        QFETCH(int, added);
        QFETCH(int, days);
        Station station = planned(musicStation(1, songs), days);
        addMore(station, "New", added);
        plan::planAhead(station, 2, std::nullopt, {});
        const auto [plays, row] = playsAndRow(station, "New");
        QCOMPARE_GE(plays, added);
        QCOMPARE_LE(row, 4);
    }

    void weekendAndSeasonalSongsComeInAmongTheOthers() {
        for (const Booking& booking : {Booking{.weekdays = 0x60}, Booking{.season = {306, 106}}}) {
            Station station = musicStation(1, 300);
            addMore(station, "Some", 40, booking);
            station = planned(station);
            VERIFY_AIRABLE(*logOf(station), 1);
            const auto [plays, row] = playsAndRow(station, "Some");
            QCOMPARE_GE(plays, 40);
            QCOMPARE_LE(row, 4);
        }
    }

    void onlyTheGridsCategoriesStandIn() {
        Station station = musicStation(1, 0);
        addMore(station, "Pop", 6);
        addMore(station, "Christmas", 50);
        Schedule& log = ensureLog(station);
        log.plan.clocks = {{"Day", {{SlotKind::Music, "Pop"}}},
                           {"Night", {{SlotKind::Music, "Gold"}}},
                           {"Advent", {{SlotKind::Music, "Christmas"}}}};
        log.plan.grid = {
            {"Day"}, {"Night", {.hours = hoursFrom(0, 6)}}, {"Advent", {{2027, 12, 1}, {2027, 12, 24}}}};
        const Station dry = planned(station, 1);
        QCOMPARE(playsAndRow(dry, "Christmas").first, 0);
        VERIFY_CONTAINS(messagesOf(*logOf(dry), "category-dry").last(), "Add songs by other artists");

        addMore(station, "Gold", 100);
        station = planned(station, 1);
        QCOMPARE(playsAndRow(station, "Christmas").first, 0);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
    }

    void creditsThatNameTwoArtists() {
        const auto artists = [](const QString& credit) {
            const Cut cut = song("Song", 3min, credit);
            QStringList names;
            for (const QStringView name : artistsOf(cut)) {
                names << name.toString();
            }
            return names.join(u'|');
        };
        for (const char* credit :
             {"Ann/Bo", "Ann / Bo", "Ann vs. Bo", "Ann VS Bo", "Ann + Bo", "Ann w/ Bo"}) {
            QCOMPARE(artists(credit), "Ann|Bo");
        }
        for (const char* credit : {"AC/DC", "24/7 Spyz", "Florence + The Machine", "C+C Music Factory"}) {
            QCOMPARE(artists(credit), credit);
        }
        QCOMPARE(artists("AC/DC/Ann"), "AC/DC|Ann");
    }
};

HOURBLOCK_TEST(SongRulesTest)
#include "song_rules_test.moc"
