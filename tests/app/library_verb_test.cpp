#include "core/model/library_changes.h"
#include "core/store/station_file.h"
#include "tests/app/planned_station.h"
#include "tests/support/audio_folder.h"
#include "tests/support/test.h"

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

class LibraryVerbTest : public QObject {
    Q_OBJECT

    QString path(const QString& name) const { return m_scratch->path(name); }
    Station station() const { return StationFile(path("s.hourblock")).station(); }
    Schedule log() const { return station().schedules.first(); }

    CliResult call(const QString& verb, const QStringList& options = {}) const {
        return runCli(QStringList{verb, path("s.hourblock"), "--now", m_now} + options);
    }

    /// What it printed, on both streams.
    QString run(const QString& verb, const QStringList& options = {}) const {
        const CliResult result = call(verb, options);
        if (result.code != 0) {
            qFatal("%s", qPrintable(result.out + result.err));
        }
        return result.out + result.err;
    }

    QString table(const QByteArray& rows) const { return m_scratch->write("table.csv", rows); }
    QString scan(const QString& folder = "audio") const {
        return run("import", {"--library", path(folder), "--zone", "UTC"});
    }
    QString order(const QByteArray& spot = "Spring Sale,0:30,,") const {
        return run("import",
                   {"--zone", "UTC", "--orders",
                    table("id,advertiser,title,duration,cart,file,plays,per\nA,Acme," + spot + ",6,day\n")});
    }
    QString addNews() const {
        return run("import", {"--zone", "UTC", "--fixed", table("title,duration,at\nNews,3:00,12:00\n")});
    }
    QString plan() const { return run("plan", {"--days", "2", "--start", "2037-03-02T00:00"}); }

    void setUpAll() const {
        scan();
        order();
        addNews();
        plan();
    }

    void move(const QString& from, const QString& to) const {
        QDir().mkpath(QFileInfo(path(to)).path());
        QVERIFY(QDir().rename(path(from), path(to)));
    }

    Cut cut(const QString& title) const {
        const QList<Cut> library = station().library;
        const auto found = std::ranges::find_if(
            library, [&](const Cut& one) { return one.title.compare(title, Qt::CaseInsensitive) == 0; });
        return found == library.end() ? Cut() : *found;
    }

    /// Of each entry of the log, or of those with this title.
    template <typename Value>
    QList<Value> each(Value (*valueOf)(const Airing&), const QString& title = {}) const {
        const Schedule schedule = log();
        QList<Value> values;
        for (const Airing& airing : runningOrder(schedule)) {
            if (title.isEmpty() || airing.cut->title.compare(title, Qt::CaseInsensitive) == 0) {
                values << valueOf(airing);
            }
        }
        return values;
    }
    static QString fileOf(const Airing& airing) { return airing.cut->file; }
    static Duration lengthOf(const Airing& airing) { return airing.length; }
    static std::pair<Instant, CutId> placeOf(const Airing& airing) { return {airing.start, airing.cut->id}; }

    qsizetype silentPlays() const {
        return std::ranges::count_if(each(fileOf), [](const QString& file) { return !QFile::exists(file); });
    }

    /// The codes of what `check` finds about files.
    QStringList fileFindings() const {
        QStringList codes;
        for (const auto finding : call("check", {"--format", "json"}).json()["findings"].toArray()) {
            codes << finding.toObject()["code"].toString();
        }
        codes.removeDuplicates();
        return codes.filter("file");
    }

    void edit(const std::function<void(Station&)>& change) const {
        StationFile(path("s.hourblock")).update(change);
    }

    std::unique_ptr<Scratch> m_scratch;
    QString m_now;

private slots:
    void init() {
        m_scratch = std::make_unique<Scratch>();
        m_now = "2037-03-01T12:00";
        audioFolder(*m_scratch);
    }

    void anOrderOrEventFindsItsCut_data() {
        QTest::addColumn<QByteArray>("spot");
        QTest::addColumn<QString>("file");
        QTest::addColumn<bool>("folderFirst");
        for (const bool first : {true, false}) {
            QTest::addRow("title %d", int(first))
                << QByteArray("Spring Sale,0:30,,") << "spring_sale.wav" << first;
            QTest::addRow("advertiser %d", int(first))
                << QByteArray("Offer,0:30,,") << "ACME - offer.wav" << first;
            QTest::addRow("cart %d", int(first)) << QByteArray("Offer,0:30,4001,") << "004001.wav" << first;
            QTest::addRow("file %d", int(first)) << QByteArray("Offer,0:30,,a1.wav") << "a1.wav" << first;
        }
    }

    void anOrderOrEventFindsItsCut() {
        QFETCH(const QByteArray, spot);
        QFETCH(const QString, file);
        QFETCH(const bool, folderFirst);
        QDir().rename(path("audio/spring_sale.wav"), path("audio/" + file));
        for (int round = 0; round < 2; ++round) {
            if (folderFirst) {
                scan();
            }
            order(spot);
            addNews();
            scan();
        }
        plan();
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(log().plan.orders.size(), 1);
        QCOMPARE(each(fileOf).count(path("audio/" + file)), 12);
        QCOMPARE(each(fileOf).count(path("audio/news.wav")), 2);
        QCOMPARE(each(lengthOf, "News"), QList<Duration>(2, 167s));
        QCOMPARE(silentPlays(), 0);
        QCOMPARE(fileFindings(), QStringList());
    }

    void aRequestFindsItsSong() {
        setUpAll();
        const CliResult sent =
            runCli({"add", path("s.hourblock"), "-", "--now", m_now}, "title,duration\nsong 7,3:00\n");
        QVERIFY2(sent.out.startsWith("2037-03-02"), qPrintable(sent.out + sent.err));
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(log().plan.orders.last().firstSpot().id, cut("Song 7").id);
        QCOMPARE(silentPlays(), 0);
    }

    void aSpotTakesNeitherASongNorOneOfTwoNamesakes() {
        writeTone(*m_scratch, "audio/Pop/Spring sale.wav", 30s, 100);
        scan();
        order();
        run("import", {"--orders", table("advertiser,title,duration,plays,per\nBolt,Song 3,0:30,1,day\n")});
        plan();
        QCOMPARE(cut("Song 3").kind, Kind::Programme);
        QCOMPARE(silentPlays(), 14);
        QCOMPARE(fileFindings(), QStringList{"no-file"});
        VERIFY_CONTAINS(run("check"), "“Spring Sale” has neither a file nor a cart");
    }

    void anEventKeepsItsKindAndTakesNoSong() {
        const QString song = writeTone(*m_scratch, "song.wav", 254s);
        run("import",
            {"--library", table("title,artist,duration,file\nWeather,Band,4:14," + song.toUtf8() + "\n")});
        run("import", {"--zone", "UTC", "--fixed",
                       table("title,duration,at\nWeather,1:00,12:30\nStation ID,0:07,:00\n")});
        scan();
        plan();
        QCOMPARE(each(fileOf).count(path("audio/Jingles/Station ID.wav")), 48);
        QCOMPARE(each(lengthOf, "Weather").count(1min), 2);
        QCOMPARE(silentPlays(), 2);
    }

    void anOrderTakesNoJingleOfAnotherLength() {
        scan();
        order("Sting 1,0:30,,");
        QCOMPARE(std::ranges::count(station().library, Kind::Filler, &Cut::kind), 6);
    }

    void aSilentSpotIsNamed() {
        m_scratch->write("audio/spring_sale.wav", waveOf({{0, 30s}}, 8000));
        scan();
        VERIFY_CONTAINS(order(), "plays " + path("audio/spring_sale.wav"));
        run("import", {"--library", path("audio/spring_sale.wav"), "--analyse"});
        plan();
        VERIFY_CONTAINS(run("check"), "the file of “Spring Sale” is silent");
    }

    void aCueSheetsTracksAreRelinkedTogether() {
        writeTone(*m_scratch, "a/album.wav", 300s);
        run("import",
            {"--library",
             m_scratch->write("a/album.cue",
                              "FILE \"album.wav\" WAVE\nTRACK 01 AUDIO\nTITLE \"One\"\nINDEX 01 00:00:00\n"
                              "TRACK 02 AUDIO\nTITLE \"Two\"\nINDEX 01 02:00:00\n")});
        move("a", "b");
        run("library", {"--relink", path("a"), "--to", path("b")});
        QCOMPARE(cut("One").playTime(), 2min);
        QCOMPARE(cut("Two").playTime(), 3min);
        QCOMPARE(cut("Two").file, path("b/album.wav"));
    }

    void aDropFolderIsRememberedWhileItIsEmpty() {
        writeTone(*m_scratch, "drop/one.wav", 3s);
        m_scratch->write("drop/read me.txt", "Shows go here");
        scan("drop");
        QFile::remove(path("drop/one.wav"));
        VERIFY_CONTAINS(run("library"), "1 gone");
        writeTone(*m_scratch, "drop/two.wav", 9s);
        VERIFY_CONTAINS(run("library", {"--scan"}), "1 added");
    }

    void anEventFindsItsFileInTheSameImport() {
        run("import", {"--library", path("audio"), "--fixed",
                       table("title,duration,at,file\nNews,3:00,12:00,./audio/news.wav\n")});
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(log().rules.fixedEvents.first().cut->file, path("audio/news.wav"));
    }

    void anOldSheetUndoesNeitherAMoveNorARelink() {
        scan();
        const QByteArray byPath = "Spring Sale,0:30,," + path("audio/spring_sale.wav").toUtf8();
        order(byPath);
        plan();
        move("audio/spring_sale.wav", "audio/old.wav");
        scan();
        order(byPath);
        QCOMPARE(each(fileOf, "Spring Sale"), QStringList(12, path("audio/old.wav")));

        const QString fresh = writeTone(*m_scratch, "audio/spring_sale.wav", 30s, 100);
        VERIFY_CONTAINS(scan(), "“Spring Sale” moved, and still plays");
        order(byPath);
        QCOMPARE(each(fileOf, "Spring Sale"), QStringList(12, fresh));

        const QString longer = writeTone(*m_scratch, "audio/take 2.wav", 40s);
        run("library", {"--relink", fresh, "--to", longer, "--scan"});
        order();
        QCOMPARE(each(fileOf, "Spring Sale"), QStringList(12, longer));
    }

    void aCopyTakesOverWhenItsOriginalGoes() {
        setUpAll();
        const auto news = each(placeOf, "News");
        QVERIFY(QFile::copy(path("audio/news.wav"), path("audio/news.bwf")));
        QVERIFY(QFile::link(path("audio"), path("link")));
        VERIFY_CONTAINS(scan(), "1 added");
        VERIFY_CONTAINS(scan("link"), "Library: 69 unchanged.");
        QFile::remove(path("audio/news.wav"));
        scan();
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(each(placeOf, "News"), news);
        QCOMPARE(silentPlays(), 0);
    }

    void aRenamedFolderKeepsEveryCutAndPlace() {
        setUpAll();
        edit([](Station& station) { ensureLog(station).blocks[5].locked = true; });
        const auto places = each(placeOf);
        move("audio", "sounds");
        VERIFY_CONTAINS(run("library"), "audio is away, with the files of 68 cuts");
        QCOMPARE(each(placeOf), places);
        QCOMPARE(fileFindings(), QStringList{"missing-file"});

        const QString said = scan("sounds");
        VERIFY_CONTAINS(said, "Files: 68 moved.");
        VERIFY_CONTAINS(said, "no hour changed");
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(each(placeOf), places);
        QCOMPARE(silentPlays(), 0);
    }

    void filesThatMoveOrSwapAreFollowedWithoutAScan() {
        setUpAll();
        const auto places = each(placeOf);
        const CutId first = cut("Song 0").id;
        move("audio/Gold/Song 0.wav", "audio/Gold/aside.wav");
        move("audio/Gold/Song 2.wav", "audio/Gold/Song 0.wav");
        move("audio/Gold/aside.wav", "audio/Gold/Song 2.wav");
        move("audio/spring_sale.wav", "audio/Acme/1.wav");
        VERIFY_CONTAINS(run("library"), "Files: 3 moved.");
        QCOMPARE(findCut(station().library, first)->file, path("audio/Gold/Song 2.wav"));
        QCOMPARE(each(fileOf, "Spring Sale"), QStringList(12, path("audio/Acme/1.wav")));
        QCOMPARE(each(placeOf), places);
    }

    void aBulletinThatIsArchivedLeavesItsEventToTheNewOne() {
        setUpAll();
        move("audio/news.wav", "audio/news-old.wav");
        writeTone(*m_scratch, "audio/news.wav", 200s, 100);
        VERIFY_CONTAINS(scan(), "runs 3:20, and not 2:47");
        QCOMPARE(each(fileOf, "News"), QStringList(2, path("audio/news.wav")));
        QCOMPARE(each(lengthOf, "News"), QList<Duration>(2, 200s));
    }

    void anotherAdvertisersFileOfTheSameNameIsNoMove() {
        move("audio/spring_sale.wav", "audio/Acme/2037/spot.wav");
        scan();
        order("Offer,0:30,,spot.wav");
        plan();
        QFile::remove(path("audio/Acme/2037/spot.wav"));
        writeTone(*m_scratch, "audio/Bolt/2037/spot.wav", 30s, 100);
        scan();
        QCOMPARE(each(fileOf, "Offer"), QStringList());
    }

    void aScanLeavesWhatWasTypedOrTabled() {
        scan();
        run("import",
            {"--library", table("file,title,category,duration\n" + path("audio/Pop/Song 1.wav").toUtf8() +
                                ",Night Mail,Current,3:00\n")});
        const CutId typed = cut("Song 3").id;
        edit([&](Station& station) {
            Cut edited = cutToEdit(station, typed);
            edited.title = "Typed";
            edited.category.clear();
            edited.kind = Kind::Filler;
            storeEdited(station, edited, {});
        });
        const QByteArray bytes = contentsOf(path("s.hourblock"));
        VERIFY_CONTAINS(scan(), "Library: 68 unchanged.");
        QCOMPARE(contentsOf(path("s.hourblock")), bytes);

        writeTone(*m_scratch, "audio/Pop/Song 1.wav", 100s);
        move("audio/Pop/Song 3.wav", "audio/Gold/Three.wav");
        scan();
        QCOMPARE(cut("Night Mail").category, "Current");
        QCOMPARE(cut("Night Mail").duration, 100s);
        QCOMPARE(cut("Typed").file, path("audio/Gold/Three.wav"));
        QCOMPARE(cut("Typed").category, "");
        QCOMPARE(cut("Typed").kind, Kind::Filler);
    }

    void aReplacedSpotIsNamedUntilItIsReadAndThenAirsWhole() {
        setUpAll();
        const Schedule planned = log();
        writeTone(*m_scratch, "audio/spring_sale.wav", 50s);
        QCOMPARE(fileFindings(), QStringList{"file-changed"});
        const QStringList publishing{"--format", "liquidsoap", "-o", path("out")};
        VERIFY_CONTAINS(run("publish", publishing), "have changed, and may be cut off");

        // The first day airs as it was published.
        m_now = "2037-03-03T00:00";
        VERIFY_CONTAINS(run("reconcile", {m_scratch->write("aired.csv", asRunTable(planned, 24, {}))}),
                        "runs 0:50, and not 0:30");
        QCOMPARE(each(lengthOf, "Spring Sale"), QList<Duration>(6, 30s) + QList<Duration>(6, 50s));
        QCOMPARE(run("report", {"aired", "--format", "csv"}).count("cut short"), 6);
        QCOMPARE(fileFindings(), QStringList());
        QVERIFY(!run("publish", publishing).contains("cut off"));

        VERIFY_CONTAINS(order(), "is ordered at 0:30, but its file runs 0:50");
        QCOMPARE(cut("Spring Sale").duration, 50s);
    }

    void aFileThatIsGoneLeavesTheLogUntilItIsBack() {
        scan();
        run("import",
            {"--clocks",
             table("clock,slot,what,at\nDay,cut,Station ID,:00\nDay,music,,\nDay,break,,:30\nDay,music,,\n"),
             "--grid", m_scratch->write("grid.csv", "days,hours,clock\nMon-Sun,00-24,Day\n")});
        order();
        addNews();
        plan();
        const qsizetype idents = each(fileOf, "Station ID").size();
        QVERIFY(idents >= 46);
        const QStringList files{"spring_sale.wav", "news.wav", "Jingles/Station ID.wav", "Pop/Song 1.wav"};
        for (const QString& file : files) {
            move("audio/" + file, "bin/" + file);
        }
        VERIFY_CONTAINS(plan(), "“Song 1” is no longer planned: its file is gone");
        QCOMPARE(silentPlays(), 0);
        const QString findings = run("check");
        VERIFY_CONTAINS(findings, "12 plays of “Spring Sale” are not placed: its file is gone");
        VERIFY_CONTAINS(findings, "The fixed event “News” does not air");
        VERIFY_CONTAINS(findings, "“Station ID” is not placed");

        for (const QString& file : files) {
            move("bin/" + file, "audio/" + file);
        }
        VERIFY_CONTAINS(run("library"), "Files: 4 back.");
        QCOMPARE(each(fileOf, "Spring Sale").size(), 12);
        QCOMPARE(each(fileOf, "News").size(), 2);
        QCOMPARE(each(fileOf, "Station ID").size(), idents);
        QCOMPARE(log().unplaced.size(), 0);
    }

    void aFolderThatIsAwayChangesNothing_data() {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<bool>("mountPoint");
        QTest::addColumn<bool>("away");
        QTest::addRow("all") << "audio" << false << true;
        QTest::addRow("unmounted") << "audio" << true << true;
        QTest::addRow("half") << "audio/Pop" << false << true;
        QTest::addRow("small and unmounted") << "audio/Jingles" << true << true;
        QTest::addRow("small and deleted") << "audio/Jingles" << false << false;
    }

    void aFolderThatIsAwayChangesNothing() {
        QFETCH(const QString, folder);
        QFETCH(const bool, mountPoint);
        QFETCH(const bool, away);
        setUpAll();
        const Station before = station();
        move(folder, "elsewhere");
        QVERIFY(!mountPoint || QDir().mkpath(path(folder)));
        QCOMPARE(run("library", {"--scan"}).contains(path(folder) + " is away"), away);
        QCOMPARE(station() == before, away);
        QCOMPARE(silentPlays() > 0, away);
    }

    void aFileThatIsBeingWrittenWaitsAndADamagedOneIsNamed() {
        setUpAll();
        QFile arriving(path("audio/Pop/New.wav"));
        QFile replacing(path("audio/spring_sale.wav"));
        const QByteArray sound = waveOf({{200, 40s}}, 800);
        for (QFile* file : {&arriving, &replacing}) {
            QVERIFY(file->open(QIODevice::WriteOnly | QIODevice::Unbuffered));
            file->write(sound.first(20'000));
        }
        m_scratch->write("audio/Pop/Song 1.wav", "not a sound");
        const QString said = scan();
        VERIFY_CONTAINS(said, "“Pop/New.wav” is still being written");
        VERIFY_CONTAINS(said, "The file of “Song 1” ");
        QCOMPARE(cut("New").id, kNoCut);
        QCOMPARE(each(lengthOf, "Spring Sale"), QList<Duration>(12, 30s));
        QCOMPARE(each(fileOf, "Song 1"), QStringList());

        for (QFile* file : {&arriving, &replacing}) {
            file->write(sound.sliced(20'000));
            file->close();
        }
        scan();
        QCOMPARE(cut("New").duration, 40s);
        QCOMPARE(each(lengthOf, "Spring Sale"), QList<Duration>(12, 40s));
    }

    void twinsOfAnEarlierReleaseAreJoined() {
        setUpAll();
        const auto places = each(placeOf);
        edit([](Station& station) {
            for (const Cut& known : QList(station.library)) {
                Cut& old = cutToEdit(station, known.id);
                old.source = {};
                // A folder that was imported under two names, and an order and an event without their files.
                old.file = known.file.contains("Song") || known.file.contains("Jingles") ? "/old" + known.file
                                                                                         : QString();
                addToLibrary(station,
                             {.title = stemOf(known.file), .duration = known.duration, .file = known.file});
            }
        });
        run("library");
        QVERIFY(silentPlays() > 500);
        VERIFY_CONTAINS(run("library", {"--join-twins"}), "Joined: 68 pairs.");
        QCOMPARE(station().library.size(), 68);
        QCOMPARE(silentPlays(), 0);
        QCOMPARE(each(placeOf), places);
    }

    void cutsAreRemovedAndRelinked() {
        setUpAll();
        VERIFY_CONTAINS(call("library", {"--remove", "Spring Sale"}).err, "is in the running order A");
        VERIFY_CONTAINS(call("library", {"--remove", "Nothing"}).err, "has no cut with");
        VERIFY_CONTAINS(
            call("library", {"--relink", "Spring Sale", "--to", path("audio/Pop/Song 1.wav")}).err,
            "which is no spot");
        VERIFY_CONTAINS(run("library", {"--remove", "Song 4", "--remove", path("audio/Jingles")}),
                        "Removed: 7 cuts.");
        QCOMPARE(each(fileOf, "Song 4"), QStringList());

        const QString version = writeTone(*m_scratch, "audio/take 2.wav", 20s);
        scan();
        run("library", {"--relink", "spring_sale.wav", "--to", version});
        QCOMPARE(each(fileOf).count(version), 12);
        QCOMPARE(each(lengthOf, "Spring Sale"), QList<Duration>(12, 20s));
        QCOMPARE(cut("take 2").id, kNoCut);

        QFile::remove(path("audio/Pop/Song 1.wav"));
        VERIFY_CONTAINS(run("library", {"--remove-gone"}), "Removed: 1 cut.");
    }

    void aNewFileIsWhatItsFolderWasSaidToBe() {
        writeTone(*m_scratch, "bits/one.wav", 3s);
        writeTone(*m_scratch, "bits/two.wav", 4s);
        run("import", {"--filler", path("bits")});
        writeTone(*m_scratch, "bits/three.wav", 5s);
        run("library", {"--scan"});
        QCOMPARE(std::ranges::count(station().library, Kind::Filler, &Cut::kind), 3);
    }

    void aNameThatAClockAsksForOutlastsARename() {
        scan();
        run("import", {"--clocks", table("clock,slot,what,at\nDay,cut,Station ID,:00\nDay,music,Gold,\n"),
                       "--grid", m_scratch->write("grid.csv", "days,hours,clock\nMon-Sun,00-24,Day\n")});
        plan();
        const auto places = each(placeOf);
        move("audio/Jingles/Station ID.wav", "audio/Jingles/id-2037.wav");
        move("audio/Gold", "audio/Oldies");
        scan();
        scan();
        QCOMPARE(cut("Station ID").file, path("audio/Jingles/id-2037.wav"));
        QCOMPARE(cut("Song 0").category, "Gold");
        QCOMPARE(each(placeOf), places);
    }
};

HOURBLOCK_TEST(LibraryVerbTest)
#include "library_verb_test.moc"
