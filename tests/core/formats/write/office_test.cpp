#include "tests/core/formats/write/schedules.h"
#include "tests/support/judges.h"

#include <QFontMetrics>
#include <QJsonObject>

using namespace hourblock;
using namespace hourblock::test;

namespace {

QJsonArray askWorkbook(const QByteArray& bytes, const QString& ofSheet) {
    return askPython("openpyxl", "[" + ofSheet + " for s in openpyxl.load_workbook(path)]", bytes,
                     "book.xlsx");
}

/// Each page as pdftotext lays it out, with single spaces.
QStringList pagesOf(const QByteArray& pdf) {
    const Scratch scratch;
    const QString text =
        judge("pdftotext", {"-layout", "-enc", "UTF-8", scratch.write("day.pdf", pdf), "-"}).out;
    return QString(text).replace(QRegularExpression(" +"), " ").split(u'\f', Qt::SkipEmptyParts);
}

/// Soap is booked five times and airs three; Tea airs three times and waits once.
Schedule booked() {
    Schedule schedule = fullHours(3);
    schedule.unplaced = QList<Unplaced>(2, Unplaced{spot("Soap", 29'400ms), "no hour has room"});
    schedule.waiting = {spot("Tea", 30'400ms, "201")};
    return schedule;
}

} // namespace

/// Plain text, JSON, CSV, workbooks and PDF.
class OfficeTest : public QObject {
    Q_OBJECT

private slots:
    void table() {
        Schedule schedule = scheduleOf({{show("Night\x1b[2J Mail", 993s), spot("Soap", 30s)}});
        schedule.unplaced = {{show("Opera", 2h), "too long"}};
        const QStringList lines = linesOf(render(schedule, "table"));
        QCOMPARE(lines.first(4),
                 QStringList({"Radio One · First Fit · from Mon 1 Mar 2027 06:00 (Europe/London)",
                              "Mon 1 Mar 06:00 · 42:57 free · 0:30 of ads",
                              "  06:00:00  Programme     16:33  Night [2J Mail",
                              "  06:16:33  Commercial     0:30  Soap · Soap Ltd"}));
        QCOMPARE(lines.last(), "  Opera  2:00:00  too long");
        QVERIFY(!render(schedule, "table", {.summary = true}).contains("Soap"));
    }

    void json() {
        Schedule schedule = fullHours(26, {2027, 3, 27});
        schedule.skipped = {{"day.csv", 7, "no duration"}};
        const QJsonDocument whole = QJsonDocument::fromJson(render(schedule, "json"));
        QCOMPARE(whole["block_ms"], 3'600'000);
        QCOMPARE(whole["bounds"]["best"], 26);
        QCOMPARE(whole["skipped"][0]["line"], 7);
        QCOMPARE(whole["blocks"][19]["start"], "2027-03-28T02:00:00.000+01:00");
        const QJsonValue item = whole["blocks"][0]["items"][1];
        QCOMPARE(QList({item["index"], item["kind"], item["duration_ms"], item["cuts"][1]["start"]}),
                 QList<QJsonValue>({1, "commercial", 59'800, "2027-03-27T06:30:29.800+00:00"}));

        const QJsonDocument day =
            QJsonDocument::fromJson(render(schedule, "json", {.firstDay = {2027, 3, 28}}));
        QCOMPARE(day["blocks"].toArray().size(), 3);
        QCOMPARE(day["block_count"], 26);
        QVERIFY(QJsonDocument::fromJson(render(schedule, "json", {.summary = true}))["blocks"].isUndefined());
    }

    void theLogClaimsNoBoundOfAStream() {
        QCOMPARE(QJsonDocument::fromJson(render(episodes(2), "json"))["bounds"].toObject(),
                 QJsonObject({{"best", 0}}));
        QCOMPARE(linesOf(render(episodes(2), "table")).last(), "2 hours.");
        QVERIFY(!render(episodes(2), "table").contains("First Fit"));
    }

    void xlsxNamesItsFilter() {
        const Scratch scratch;
        const QString code =
            "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('xl/workbook.xml'))";
        REQUIRE_PYTHON("openpyxl");
        VERIFY_CONTAINS(judge(kPython, {"-c", code, scratch.write("a.xlsx", render(fullHours(1), "xlsx"))})
                            .out.replace('\\', ""),
                        R"(name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'Schedule'!$A$1:$M$5<)");
    }

    void jsonAndCsvTextStaysText() {
        REQUIRE_PYTHON("openpyxl");
        QStringList titles = awkwardTitles() << "Bell\a\ttab";
        const Schedule schedule = awkwardSchedule(titles);
        QCOMPARE(
            askPython("csv",
                      "[b['items'][0]['cuts'][0]['title'] for b in json.load(open(path, 'rb'))['blocks']]",
                      render(schedule, "json"), "day.json"),
            QJsonArray::fromStringList(titles));
        titles[0].prepend(u'\'');
        titles[1].prepend(u'\'');
        QCOMPARE(askPython("csv",
                           "[r['title'] for r in csv.DictReader(open(path, encoding='utf-8', newline=''))]",
                           render(schedule, "csv"), "day.csv"),
                 QJsonArray::fromStringList(titles));
    }

    void csv() {
        QCOMPARE(
            linesOf(render(fullHours(1), "csv")).first(3),
            QStringList(
                {"block,start,index,title,kind,duration,duration_ms,artist,advertiser,category,file,cart",
                 "0,2027-03-01T06:00:00.000+00:00,0,Early 0,programme,30:00.4,1800400,,,,/audio/Early "
                 "0.wav,100",
                 "0,2027-03-01T06:30:00.400+00:00,1,Soap,commercial,0:29.4,29400,,Soap "
                 "Ltd,,/audio/Soap.wav,200"}));
        QCOMPARE(linesOf(render(fullHours(30), "csv", {.lastDay = {2027, 3, 1}})).size(), 1 + 24 * 4);
        VERIFY_CONTAINS(linesOf(render(fullHours(2), "csv", {.summary = true})).last(), "3600000,2,0,0,0,2,");
    }

    void xlsxHasTimeCellsAndAFrozenHeader() {
        REQUIRE_PYTHON("openpyxl");
        const QJsonValue sheet = askWorkbook(
            render(fullHours(3, {2027, 10, 31}, {0, 0}), "xlsx"),
            "[s.freeze_panes, s.max_row, s['B7'].is_date, s['B7'].value, s['F7'].value.total_seconds(), "
            "s['G7'].value, s['M7'].value, s['M11'].value]")[0];
        QCOMPARE(sheet.toArray(),
                 QJsonArray({"A2", 13, true, "2027-10-31 01:30:00.400000", 29.4, 29400, "+01:00", "+00:00"}));
    }

    void xlsxTextIsNeverAFormula() {
        REQUIRE_PYTHON("openpyxl");
        const QJsonValue sheet = askWorkbook(render(awkwardSchedule(), "xlsx"),
                                             "[c.value for c in s['D'][1:] if c.data_type == 's']")[0];
        QCOMPARE(sheet.toArray(), QJsonArray::fromStringList(awkwardTitles()));
        const Schedule endless = awkwardSchedule({QString(40'000, u'é') + "\a"});
        QCOMPARE(askWorkbook(render(endless, "xlsx"), "len(s['D2'].value)")[0], 32'767);
    }

    void pdfIsTheRunningOrder() {
        REQUIRE_JUDGE("pdftotext");
        Schedule schedule = fullHours(26, {2027, 10, 30});
        schedule.blocks[0].items.removeLast();
        const QStringList pages = pagesOf(render(schedule, "pdf"));
        for (const char* text :
             {"Sat 30 Oct 2027", "06:00 1:00 of ads · 29:00 free",
              "06:30:00 Commercial Soap Soap Ltd 200 0:29", "06:31:00 Dead air 29:00", "Page 1 of"}) {
            VERIFY_CONTAINS(pages.first(), text);
        }
        VERIFY_CONTAINS(pages.join(u' '), "Sun 31 Oct 01:00, the second time");
        QCOMPARE(pages.join(u' ').count("Tea Ltd"), 26);
        QVERIFY(pages.last().contains("Sun 31 Oct 2027") && pages.last().count("Tea Ltd") == 1);
    }

    void pdfContinuesALongHourAndWrapsALongTitle() {
        REQUIRE_JUDGE("pdftotext");
        QList<Cut> cuts(120, show("Song", 20s));
        cuts[0].title = QString("word ").repeated(20) + "finale";
        const QStringList pages = pagesOf(render(scheduleOf({cuts}), "pdf"));
        QCOMPARE(pages.size(), 3);
        VERIFY_CONTAINS(pages[0], "finale");
        VERIFY_CONTAINS(pages[2], "06:00 (continued)");
        QCOMPARE(pages.join(u' ').count("Programme Song"), 119);
        VERIFY_CONTAINS(pagesOf(render(scheduleOf({}), "pdf")).value(0), "Nothing is scheduled");
    }

    void pdfTextStaysText() {
        REQUIRE_JUDGE("pdftotext");
        const QStringList titles{"=SUM(A1:A9)", "<b>Tom & Jerry</b> -> fine", "#{1} \"x\"", "Café Zürich",
                                 "Ночной эфир"};
        const QString text = pagesOf(render(awkwardSchedule(titles), "pdf")).join(u' ');
        for (const QString& title : titles) {
            VERIFY_CONTAINS(text, "Programme " + title);
        }
    }

    void pdfJoinsArabicLetters() {
        // Apart, these ten would take twice the width.
        QCOMPARE(wrapped(QString(10, u'ب'), Booklet::Type::Body, 50, 4).size(), 1);
    }

    void pdfSaysWhatItCannotPrint() {
        // No font has a hieroglyph unless one was installed for it.
        const QString glyph = "𓀀";
        if (QFontMetrics(QFont()).inFontUcs4(glyph.toUcs4().first())) {
            QSKIP("This computer has a font for hieroglyphs");
        }
        QVERIFY(exported(awkwardSchedule({"Café " + glyph}), "pdf")
                    .warnings.value(0)
                    .summary.endsWith(": " + glyph));
    }

    void advertisersAsCsv() {
        const QStringList lines = linesOf(render(booked(), "advertisers-csv"));
        QCOMPARE(lines.size(), 3);
        QCOMPARE(lines[0], "advertiser,title,duration,cart,booked,scheduled,missing,reason,times");
        QCOMPARE(lines[1], "Soap Ltd,Soap,0:29.4,200,5,3,2,no hour has room,2027-03-01T06:30:00.400+00:00 "
                           "2027-03-01T07:30:00.400+00:00 2027-03-01T08:30:00.400+00:00");
        VERIFY_CONTAINS(lines[2], "Tea Ltd,Tea,0:30.4,201,4,3,1,still waiting,");
    }

    void advertisersAsWorkbook() {
        REQUIRE_PYTHON("openpyxl");
        const QJsonArray sheets =
            askWorkbook(render(booked(), "advertisers-xlsx"),
                        "[s.title, s.freeze_panes, s.max_row, s['E2'].value, s['F2'].value]");
        QCOMPARE(sheets[0].toArray(), QJsonArray({"Spots", "A2", 3, 5, 3}));
        QCOMPARE(sheets[1].toArray(), QJsonArray({"Plays", "A2", 7, "2027-03-01 06:30:00.400000", "+00:00"}));
    }

    void advertisersAsPdf() {
        REQUIRE_JUDGE("pdftotext");
        const QStringList pages = pagesOf(render(booked(), "advertisers-pdf"));
        QCOMPARE(pages.size(), 3);
        VERIFY_CONTAINS(pages[0], "Soap Ltd 5 3 2 1:28");
        VERIFY_CONTAINS(pages[0], "In all 9 6 3 2:59");
        VERIFY_CONTAINS(pages[1], "Mon 1 Mar 2027 06:30:00 07:30:00 08:30:00");
        VERIFY_CONTAINS(pages[1], "Missing: no hour has room");
        QVERIFY(!pages[1].contains("Tea"));
    }

    void everyFormatWritesAnEmptySchedule() {
        for (const Format& format : formats()) {
            QCOMPARE(makeExport(scheduleOf({}), format).files.size(), 1);
        }
    }

    void everyFormatCanBeCancelled() {
        const std::stop_source stop;
        stop.request_stop();
        for (const Format& format : formats()) {
            QCOMPARE(errorOf([&] { makeExport(fullHours(2), format, {}, {stop.get_token()}); }), "Cancelled");
        }
    }
};

HOURBLOCK_TEST(OfficeTest)
#include "office_test.moc"
