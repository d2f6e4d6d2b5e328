#include "core/check/checker.h"
#include "core/model/timeline.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"
#include "tests/support/test.h"

#include <QRegularExpression>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

/// Days from small, awkward libraries, read as a listener hears them.
class ListeningTest : public QObject {
    Q_OBJECT

    static void addFiller(Station& station, const QString& category, const QList<Duration>& lengths) {
        for (const Duration length : lengths) {
            addToLibrary(station, {.title = QString("%1 %2").arg(category).arg(station.lastCutId),
                                   .kind = Kind::Filler,
                                   .duration = length,
                                   .category = category});
        }
    }

    static void addEpisode(Station& station, const QString& series, int number, Duration length) {
        addToLibrary(station, {.title = QString("%1 %2").arg(series).arg(number),
                               .duration = length,
                               .details = CutDetails{.series = series, .episode = number}});
    }

    /// Eight idents, no promos, no orders, and so many songs.
    static Station smallStation(const QList<Slot>& frame, int songCount = 120) {
        Station station;
        packing::Random random(3);
        for (const Cut& cut : songs(random, songCount, songCount)) {
            addToLibrary(station, cut);
        }
        addFiller(station, "Idents", {5s, 7s, 8s, 9s, 10s, 11s, 12s, 14s});
        Schedule& log = ensureLog(station);
        log.settings.zone = "Europe/London";
        if (!frame.isEmpty()) {
            log.plan.clocks = {{"Mine", frame}};
            log.plan.grid = {{"Mine"}};
        }
        return station;
    }

    static void sell(Station& station, int orders, int playsADay) {
        for (int number = 0; number < orders; ++number) {
            Order sold = order(QString("Shop %1").arg(number), 30s, playsADay, {kMonday, kMonday.addDays(6)});
            sold.per = Per::Day;
            book(station, sold);
        }
    }

    static Slot show(const QString& series, Duration at, Duration length = {}) {
        return {.kind = SlotKind::Show, .what = series, .at = at, .length = length};
    }

    /// "title@minute" of each start of what has that in its title.
    static QStringList startsOf(const Station& station, const QString& words, int hours = 24) {
        QStringList starts;
        for (const Airing& airing : runningOrder(*logOf(station), 0, hours)) {
            if (airing.cut->title.contains(words) && !airing.entry->continues()) {
                starts << QString("%1@%2").arg(airing.cut->title).arg((airing.start - march(0)) / 1min);
            }
        }
        return starts;
    }

    /// What a listener would notice, and the checker's warnings.
    static QStringList flawsOf(const Station& station) {
        const Schedule& log = *logOf(station);
        const std::vector<Airing> airings = runningOrder(log);
        QStringList flaws;
        int shortFillers = 0;
        bool paused = false;
        for (std::size_t index = 0; index < airings.size(); ++index) {
            const Airing& airing = airings[index];
            const auto flag = [&](bool holds, const char* flaw) {
                if (holds) {
                    flaws << QString("%1 in block %2").arg(flaw).arg(airing.place.block);
                }
            };
            shortFillers = airing.cut->kind == Kind::Filler && airing.length < 30s ? shortFillers + 1 : 0;
            flag(shortFillers == 4, "stacked idents");
            flag(paused && airing.entry->continues(), "a pause without a spot");
            paused = airing.cut->kind == Kind::Filler && !airing.item->isFixedEvent() && index > 0 &&
                     (paused || airings[index - 1].entry->goesOn());
            flag(index > 0 && airing.start - airings[index - 1].end() >= 1s, "silence");
            flag(index > 0 && airing.isCommercial() && airings[index - 1].entry->overlap > 0ms,
                 "a song under a spot");
        }
        for (const Finding& finding : check(log)) {
            if (finding.severity != Finding::Severity::Note && finding.code != u"dead-air") {
                flaws << finding.message;
            }
        }
        Station again = station;
        plan::mend(again, {});
        return again == station ? flaws.mid(0, 5) : flaws << "mending again changes it";
    }

    static QStringList messages(const Station& station, const QString& code) {
        QStringList found;
        for (const Finding& finding : check(*logOf(station))) {
            if (finding.code == code) {
                found << finding.message;
            }
        }
        return found;
    }

private slots:
    void aShowWithoutSpotsPlaysThroughAndASongFillsItsHour() {
        Station station = smallStation({show("Talk", 0min)});
        addEpisode(station, "Talk", 1, 57min + 30s);
        for (const Duration length : {131s, 140s, 145s}) {
            addToLibrary(station, song(QString("Short %1").arg(length.count()), length));
        }
        QCOMPARE(flawsOf(planned(station, 2)).join(u'\n'), "");
    }

    void whereOnlyIdentsCanFillCheckSaysWhatToAdd() {
        Station station = smallStation({show("Talk", 0min)}, 0);
        addEpisode(station, "Talk", 1, 57min + 30s);
        station = planned(station, 1);
        QCOMPARE(messages(station, "filler-stack").size(), 24);
        VERIFY_CONTAINS(messages(station, "filler-stack").first(), "Add promos or songs of up to 2:30");
        QCOMPARE(messages(station, "empty-pause"), QStringList());
    }

    void aFilmPausesOnlyForSpots() {
        Station station =
            smallStation({{.kind = SlotKind::Shows, .what = "Films", .at = 0min, .length = 15min}}, 0);
        addFiller(station, "Promos", {30s, 31s, 40s, 45s, 50s, 60s, 75s, 90s, 120s, 150s, 180s, 240s});
        for (int film = 0; film < 12; ++film) {
            addToLibrary(station, {.title = QString("Film %1").arg(film),
                                   .duration = 80min + film * 3min,
                                   .category = "Films"});
        }
        const Station unsold = planned(station, 2);
        QVERIFY(flawsOf(unsold).filter("pause").isEmpty());
        sell(station, 4, 30);
        station = planned(station, 2);
        QCOMPARE(messages(station, "empty-pause"), QStringList());
        QCOMPARE(logOf(station)->unplaced.size(), 0);

        // The checker hears a pause that has lost its spots.
        Schedule& log = ensureLog(station);
        // NOLINTNEXTLINE(modernize-loop-convert): the list of blocks is edited by index only.
        for (int block = 0; block < log.blocks.size(); ++block) {
            for (Item& item : log.blocks[block].items) {
                item =
                    item.kind == Kind::Commercial ? itemOf(entryOf(ident("Sting", item.duration()))) : item;
            }
        }
        QVERIFY(messages(station, "empty-pause").size() > 24);
    }

    void aShowCrossesTheHourAndCoversTheNextClock() {
        Station station = smallStation({});
        addFiller(station, "Promos", {30s, 40s, 45s, 60s});
        for (int number = 1; number <= 3; ++number) {
            addEpisode(station, "Long", number, 88min);
            addEpisode(station, "Half", number, 28min);
        }
        Schedule& log = ensureLog(station);
        log.plan.clocks = {{"A", {show("Long", 0min, 90min)}}, {"B", {{.at = 0min}, show("Half", 30min)}}};
        log.plan.grid = {{"A", {.hours = hoursFrom(20, 21) | hoursFrom(23, 24)}},
                         {"B", {.hours = hoursFrom(21, 22)}}};
        station = planned(station, 1);
        QCOMPARE(logOf(station)->blocks.size(), 25);
        plan::planAhead(station, 1, std::nullopt, {});
        QCOMPARE(startsOf(station, "Long", 48),
                 QStringList({"Long 1@1200", "Long 2@1380", "Long 3@2640", "Long 1@2820"}));
        QCOMPARE(startsOf(station, "Half", 48), QStringList({"Half 1@1290", "Half 2@2730"}));
        QCOMPARE(flawsOf(station).join(u'\n'), "");

        edited(station, [](Station&, Schedule& changed) {
            changed.plan.grid.first().booking.hours = hoursFrom(10, 11);
        });
        QCOMPARE(startsOf(station, "Long", 48), QStringList({"Long 1@600", "Long 2@2040"}));
        QCOMPARE(startsOf(station, "Half", 48), QStringList({"Half 1@1290", "Half 2@2730"}));
        QCOMPARE(flawsOf(station).join(u'\n'), "");
    }

    void aSponsorGetsAShowThatWasPlannedWithTheDayBefore() {
        Station station = smallStation({});
        addEpisode(station, "Long", 1, 88min);
        addEpisode(station, "Half", 1, 25min);
        Schedule& log = ensureLog(station);
        log.plan.clocks = {{"A", {show("Long", 0min, 90min)}}, {"B", {show("Half", 30min)}}};
        log.plan.grid = {{"A", {.hours = hoursFrom(23, 24)}}, {"B", {.hours = hoursFrom(0, 1)}}};
        Order sponsor = order("Cafe", 30s, 1, {kMonday, kMonday.addDays(2)});
        sponsor.per = Per::Day;
        sponsor.show = "Half";
        book(station, sponsor);
        station = planned(station, 1);
        plan::planAhead(station, 1, std::nullopt, {});
        plan::planAhead(station, 1, std::nullopt, {});
        QCOMPARE(playsOf(*logOf(station), "Cafe").size(), 3);
    }

    void aShowThatIsALittleTooLongRunsOverIntoMusicWhereAllowed() {
        Station station = smallStation({});
        addEpisode(station, "Jazz", 1, 61min);
        Schedule& log = ensureLog(station);
        log.plan.clocks = {{"Jazz", {show("Jazz", 0min)}}};
        log.plan.grid = {{"Jazz", {.hours = hoursFrom(20, 21)}}};
        station = planned(station, 1);
        QCOMPARE(startsOf(station, "Jazz"), QStringList());
        VERIFY_CONTAINS(messages(station, "slot-missing").value(0),
                        "does not air in 1 hour: it runs 1:01:00");

        edited(station, [](Station&, Schedule& changed) { changed.plan.clocks[0].frame[0].overrun = 2min; });
        QCOMPARE(startsOf(station, "Jazz"), QStringList{"Jazz 1@1200"});
        QCOMPARE(flawsOf(station).filter("in block").join(u'\n'), "");
        QCOMPARE(messages(station, "slot-missing"), QStringList());
    }

    void showsKeepTheRestOfTheirClockAndPassOverAnEpisodeThatNeverFits() {
        Station station = smallStation({{.kind = SlotKind::Cut, .what = "Legal ID", .at = 0min},
                                        {.kind = SlotKind::Shows, .what = "Quay", .length = 30min}});
        addToLibrary(station, ident("Legal ID", 6s));
        for (int number = 1; number <= 3; ++number) {
            addEpisode(station, "Quay", number, number == 2 ? 5h : 25min);
        }
        ensureLog(station).plan.grid.first().booking.hours = hoursFrom(0, 3);
        station = planned(station, 1);
        QCOMPARE(startsOf(station, "Legal"), QStringList({"Legal ID@0", "Legal ID@60", "Legal ID@120"}));
        QCOMPARE(startsOf(station, "Quay"), QStringList({"Quay 1@0", "Quay 3@30", "Quay 1@60", "Quay 3@90",
                                                         "Quay 1@120", "Quay 3@150"}));
        VERIFY_CONTAINS(messages(station, "unplaced").value(0), "“Quay 2” is not placed: it runs 5:00:00");
    }

    void aShowAirsWhateverFollowsIt_data() {
        QTest::addColumn<QList<Slot>>("frame");
        QTest::addColumn<int>("minutes");
        const Slot song{.kind = SlotKind::Song};
        const Slot pause{.kind = SlotKind::Break, .length = 3min};
        const Slot ident{.kind = SlotKind::Ident, .at = 0min};
        const Slot talk = show("Talk", 0min);
        QTest::addRow("a window") << QList<Slot>{talk, {}, {SlotKind::Break, {}, 20min, 5min, 1min}, {}}
                                  << 22;
        QTest::addRow("an untimed break") << QList<Slot>{talk, pause, {.at = 30min}} << 29;
        QTest::addRow("shared time") << QList<Slot>{talk, {}, pause, {}} << 40;
        QTest::addRow("songs") << QList<Slot>{talk, song, song, song, song, song, song} << 40;
        QTest::addRow("an ident first")
            << QList<Slot>{ident, {.kind = SlotKind::Show, .what = "Talk", .length = 1h}} << 40;
        QTest::addRow("shows") << QList<Slot>{ident, {.kind = SlotKind::Shows, .what = "Talk", .length = 1h}}
                               << 50;
    }

    void aShowAirsWhateverFollowsIt() {
        QFETCH(const QList<Slot>, frame);
        QFETCH(const int, minutes);
        Station station = smallStation(frame);
        addEpisode(station, "Talk", 1, minutes * 1min);
        addEpisode(station, "Talk", 2, 1h + 1min);
        ensureLog(station).plan.grid.first().booking.hours = hoursFrom(23, 24);
        ensureLog(station).rules.fixedEvents = {fixedEvent("News", 20s, Recurrence::Hourly, 0min)};
        station = planned(station, 4);
        QCOMPARE(logOf(station)->blocks.size(), 96);
        QCOMPARE(startsOf(station, "Talk 1", 96).size(), 4);
        QCOMPARE(startsOf(station, "News", 96).size(), frame.last().kind == SlotKind::Shows ? 92 : 96);
        QCOMPARE(brokenCodes(*logOf(station)), QStringList());
    }

    void aDoubleEpisodeTakesTwoSlots() {
        Station station = smallStation({show("Quay", 0min), show("Quay", 30min)});
        addEpisode(station, "Quay", 1, 52min);
        station.library.last().details.edit().lastEpisode = 2;
        addEpisode(station, "Quay", 3, 26min);
        addEpisode(station, "Quay", 4, 26min);
        station = planned(station, 1);
        QCOMPARE(startsOf(station, "Quay", 3),
                 QStringList({"Quay 1@0", "Quay 3@60", "Quay 4@90", "Quay 1@120"}));
        QCOMPARE(messages(station, "slot-missing") + messages(station, "unplaced"), QStringList());
    }

    void aNewEpisodeTakesThePlaceOfARerun_data() {
        QTest::addColumn<Episodes>("episodes");
        QTest::addColumn<QString>("expected");
        QTest::addRow("in order") << Episodes::InOrder << "1 2 1 3 1";
        QTest::addRow("newest") << Episodes::Newest << "2 2 2 3 3";
    }

    void aNewEpisodeTakesThePlaceOfARerun() {
        QFETCH(const Episodes, episodes);
        QFETCH(const QString, expected);
        Station station =
            smallStation({{.kind = SlotKind::Show, .what = "Talk", .at = 0min, .episodes = episodes}, {}});
        addEpisode(station, "Talk", 1, 28min);
        addEpisode(station, "Talk", 2, 28min);
        ensureLog(station).plan.grid.first().booking.hours = hoursFrom(9, 10);
        station = planned(station, 5);
        const QList<int> changed =
            edited(station, [](Station& all, Schedule&) { addEpisode(all, "Talk", 3, 29min); }, march(2, 12));
        QCOMPARE(startsOf(station, "Talk", 120).join(u' ').remove(QRegularExpression("Talk |@\\d+")),
                 expected);
        QVERIFY(std::ranges::all_of(changed, [](int block) { return block % 24 == 9; }));
    }

    void identsTakeTurnsInTheirSlotAndBetweenSongs() {
        Station station =
            smallStation({{.kind = SlotKind::Ident, .what = "Top", .at = 0min},
                          {},
                          {.kind = SlotKind::Break, .at = 30min, .within = 3min, .length = 3min},
                          {}});
        addFiller(station, "Top", {4s, 6s, 13s});
        addFiller(station, "Promos", {30s, 41s, 45s, 52s});
        sell(station, 2, 20);
        ensureLog(station).rules.idents = {"Idents", 3};
        ensureLog(station).rules.overlap = 2s;
        station = planned(station, 2);
        edited(station, [](Station& all, Schedule&) {
            book(all, order("Late", 20s, 30, {kMonday, kMonday.addDays(1)}));
        });
        const Schedule& log = *logOf(station);
        QHash<CutId, int> turns;
        int songsInARow = 0;
        for (const Airing& airing : runningOrder(log)) {
            if (airing.start == log.settings.start + airing.place.block * 1h) {
                QCOMPARE(airing.cut->category, "Top");
                ++turns[airing.cut->id];
            }
            QVERIFY(songsInARow < 3 || airing.cut->category == u"Idents" || airing.cut->category == u"Top");
            songsInARow = airing.cut->kind == Kind::Programme ? songsInARow + 1 : 0;
        }
        QCOMPARE(turns.values(), QList<int>(3, 16));
        QCOMPARE(flawsOf(station).join(u'\n'), "");
    }

    void bumpersWrapTheBreaksThatHaveASpot() {
        Station station = smallStation(
            {{.kind = SlotKind::Show, .what = "Talk", .at = 0min, .open = "In", .close = "Out"},
             {.at = 30min},
             {.kind = SlotKind::Break, .at = 45min, .length = 2min, .open = "In", .close = "Out"},
             {}});
        addEpisode(station, "Talk", 1, 24min);
        addFiller(station, "In", {3s, 4s});
        addFiller(station, "Out", {2s});
        addFiller(station, "Promos", {30s, 31s, 40s, 45s, 50s, 60s, 75s, 90s, 120s});
        sell(station, 2, 15);
        station = planned(station, 1);
        for (const bool cancelled : {false, true}) {
            const std::vector<Airing> airings = runningOrder(*logOf(station));
            QString heard;
            for (const Airing& airing : airings) {
                const QString& category = airing.cut->category;
                heard += airing.isCommercial() ? '$'
                                               : (category == u"In" ? '(' : (category == u"Out" ? ')' : '.'));
            }
            QCOMPARE(heard.count('$'), cancelled ? 15 : 30);
            QCOMPARE(heard.remove(QRegularExpression(R"(\(\$+\)|\.)")), "");
            QCOMPARE(flawsOf(station).join(u'\n'), "");
            edited(station, [](Station&, Schedule& log) { log.plan.orders[0].cancelled = kMonday; });
        }
    }

    void aBulletinNearTheTopLeavesNoSilence() {
        Station station = smallStation({});
        station.library.removeIf(
            [](const Cut& cut) { return cut.kind == Kind::Programme && cut.duration < 2min; });
        ensureLog(station).rules.fixedEvents = {fixedEvent("News", 3min, Recurrence::Hourly, 55min)};
        station = planned(station, 1);
        QCOMPARE_LT(mostDeadAir(*logOf(station)).count(), 1000);
        VERIFY_CONTAINS(messages(station, "filler-stack").value(0), "of up to 2:00");
    }

    void newsOnTheHourAirsBeforeAShowThatStillFits_data() {
        QTest::addColumn<SlotKind>("kind");
        QTest::addColumn<int>("minutes");
        QTest::addColumn<int>("bulletins");
        QTest::addRow("show") << SlotKind::Show << 50 << 24;
        QTest::addRow("shows") << SlotKind::Shows << 50 << 24;
        QTest::addRow("too long") << SlotKind::Show << 58 << 0;
    }

    void newsOnTheHourAirsBeforeAShowThatStillFits() {
        QFETCH(const SlotKind, kind);
        QFETCH(const int, minutes);
        QFETCH(const int, bulletins);
        Station station = smallStation(
            {{.kind = kind, .what = "Talk", .at = 0min, .length = kind == SlotKind::Shows ? 1h : 0h}});
        addEpisode(station, "Talk", 1, minutes * 1min);
        ensureLog(station).rules.fixedEvents = {fixedEvent("News", 3min, Recurrence::Hourly, 0min)};
        station = planned(station, 1);
        QCOMPARE(startsOf(station, "News").size(), bulletins);
        QCOMPARE(startsOf(station, "Talk").size(), 24);
        edited(station, [](Station& all, Schedule&) { all.library.last().duration += 10s; });
        QCOMPARE(startsOf(station, "Talk").size(), 24);
        QCOMPARE(brokenCodes(*logOf(station)), QStringList());
    }

    void aDatedEventPreEmptsARegularOne() {
        Station station = smallStation({});
        FixedEvent speech = fixedEvent("Speech", 8min, Recurrence::Daily, 12h);
        speech.booking = {kMonday.addDays(1), kMonday.addDays(1)};
        ensureLog(station).rules.fixedEvents = {fixedEvent("Prayer", 5min, Recurrence::Daily, 12h), speech};
        station = planned(station, 3);
        QCOMPARE(startsOf(station, "Prayer", 72), QStringList({"Prayer@720", "Prayer@3600"}));
        QCOMPARE(startsOf(station, "Speech", 72), QStringList{"Speech@2160"});
        QCOMPARE(flawsOf(station).join(u'\n'), "");
    }

    void anIdentSlotWithoutFillerIsNamedAndFilledOnceThereIsSome() {
        Station station =
            planned(smallStation({{.kind = SlotKind::Ident, .what = "Top", .at = 0min}, {}}), 1);
        VERIFY_CONTAINS(messages(station, "slot-missing").value(0),
                        "(ident Top) of the clock “Mine” does not air in 24 hours");
        edited(station, [](Station& all, Schedule&) { addFiller(all, "Top", {6s}); });
        QCOMPARE(flawsOf(station).join(u'\n'), "");
    }
};

HOURBLOCK_TEST(ListeningTest)
#include "listening_test.moc"
