#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

using namespace hourblock::test;

/// Tags and song rules on the command line.
class SongRulesVerbTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Scratch> m_scratch;

    CliResult run(const QString& verb, const QStringList& options) const {
        return runCli(QStringList{verb, m_scratch->path("station.hourblock"), "--now", "2027-02-28T12:00"} +
                      options);
    }

    CliResult importRules(const QByteArray& rows) const {
        return run("import", {"--song-rules",
                              m_scratch->write("rules.csv", "tag,rule,value,within,days,hours\n" + rows)});
    }

    QString inspected(const QByteArray& table, const QStringList& options = {}) const {
        return runCli(QStringList{"inspect", m_scratch->write("table.csv", table), "--format", "csv"} +
                      options)
            .out.remove(u'\r')
            .remove(u'"');
    }

    void stock() const {
        QByteArray library = "title,artist,duration,Explicit,tags\n";
        for (int song = 0; song < 120; ++song) {
            library += QString("Song %1,Band %1,%2s,%3,%4\n")
                           .arg(song)
                           .arg(150 + song * 37 % 140)
                           .arg(song % 5 == 0 ? "yes" : "no", song % 3 == 0 ? "slow" : "local")
                           .toUtf8();
        }
        QCOMPARE(run("import", {"--library", m_scratch->write("library.csv", library), "--zone", "UTC"}).code,
                 0);
    }

    QJsonArray ruleResults() const {
        return runCli({"report", m_scratch->path("station.hourblock"), "rotation", "--format", "json"})
            .json()["song_rules"]
            .toArray();
    }

private slots:
    void init() { m_scratch = std::make_unique<Scratch>(); }

    void tagsAndSeasonsComeFromColumnsAndSurviveTheRoundTrip() {
        const QByteArray table = "title,duration,Explicit,Tempo,Mode,tags,from,to\n"
                                 "A,3:00,TRUE,Slow,1,local; Local;new,1 Dec,Jan 6\n"
                                 "B,3:00,false,Fast,0,,,\n";
        const QString plain = inspected(table, {"--column", "tags=Tempo"});
        VERIFY_CONTAINS(plain, "1 Dec,6 Jan,180000,Slow; local; new; explicit\n");
        VERIFY_CONTAINS(plain, ",,,180000,Fast\n");
        QCOMPARE(inspected(plain.toUtf8()), plain);
        VERIFY_CONTAINS(inspected(table), "180000,local; new; explicit\n");
        VERIFY_CONTAINS(inspected(table, {"--column", "tags=Tempo", "--column", "tags=Mode"}),
                        "explicit; mode\n");
        QVERIFY(!inspected(table, {"--column", "tags="}).contains(u"explicit"));
    }

    void aColumnOfYesAndNoLeavesTheOtherTags() {
        stock();
        QByteArray library = "title,artist,duration,Explicit\n";
        for (int song = 0; song < 120; ++song) {
            library += QString("Song %1,Band %1,%2s,no\n").arg(song).arg(150 + song * 37 % 140).toUtf8();
        }
        VERIFY_CONTAINS(run("import", {"--library", m_scratch->write("clean.csv", library)}).out,
                        "24 updated");
        const QString warnings = importRules("explicit,never\nslow,in a row,1\n").err;
        VERIFY_CONTAINS(warnings, "No song has the tag “explicit”");
        QVERIFY(!warnings.contains(u"slow"));
    }

    void rulesAreImportedKeptAndReported() {
        stock();
        const QByteArray rules = "explicit,never,,,,06-21\nslow,in a row,1\nartist,at "
                                 "most,2,3:00:00\nlocal,at least,70%,,,06-24\n";
        const CliResult imported = importRules(rules);
        VERIFY_CONTAINS(imported.out, "Song rules: replaced by 4 rules.");
        QCOMPARE(imported.err, "");
        QCOMPARE(run("plan", {"--days", "1", "--start", "2027-03-01T00:00"}).code, 0);
        QVERIFY(!run("check", {"--format", "json"}).out.contains(u"song-rule"));
        const QJsonArray results = ruleResults();
        QCOMPARE(results.size(), 4);
        QCOMPARE(results[0]["rule"].toString(), "no explicit songs in hours 06-21");
        QCOMPARE(results[0]["tagged"].toInt(-1), 0);
        QCOMPARE_GE(results[3]["share_pct"].toDouble(), 70);
        for (const auto result : results) {
            QCOMPARE(result.toObject()["broken"].toInt(-1), 0);
        }
        VERIFY_CONTAINS(importRules(rules).out, "Song rules: unchanged.\nLog: no hour changed.");

        VERIFY_CONTAINS(importRules("welsh,at least,10%\n").err, "No song has the tag “welsh”");
        QCOMPARE(ruleResults().at(0)["broken"].toInt(), 1);
        const CliResult checked = run("check", {"--format", "json"});
        QCOMPARE(checked.code, 0);
        VERIFY_CONTAINS(checked.out, "song-rule");
    }

    void aRowThatCannotBeReadStopsTheImport_data() {
        QTest::addColumn<QString>("row");
        QTest::addColumn<QString>("cause");
        for (const auto& [row, cause] : {std::pair("slow,sometimes,1", "“sometimes” is no rule"),
                                         {"slow,in a row,two", "“two” is not a number of songs"},
                                         {"slow,in a row", "needs a number of songs"},
                                         {"album,at most,3", "needs a span"},
                                         {"album,at most,3,3:00", "write three hours as 3:00:00"},
                                         {"local,at least,135%", "from 1% to 100%"},
                                         {"artist,never", "goes only with"},
                                         {",never", "needs one tag"},
                                         {"explicit,never,,,,teatime", "“teatime”"}}) {
            QTest::newRow(row) << row << cause;
        }
    }
    void aRowThatCannotBeReadStopsTheImport() {
        QFETCH(QString, row);
        QFETCH(QString, cause);
        const CliResult result = importRules("slow,in a row,1\n" + row.toUtf8() + '\n');
        QCOMPARE(result.code, 1);
        VERIFY_CONTAINS(result.err, "line 3");
        VERIFY_CONTAINS(result.err, cause);
        QVERIFY(!QFile::exists(m_scratch->path("station.hourblock")));
    }
};

HOURBLOCK_TEST(SongRulesVerbTest)
#include "song_rules_verb_test.moc"
