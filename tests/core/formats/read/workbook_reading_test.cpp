#include "core/formats/read/clocks/clock_table.h"
#include "tests/core/formats/read/outline.h"
#include "tests/support/test.h"

#include <QBuffer>
#include <QtEndian>

#include <quazipfile.h>

using namespace hourblock;
using test::outline;

class WorkbookReadingTest : public QObject {
    Q_OBJECT

    enum Style { Plain, MinutesSeconds, HoursMinutes, Elapsed, Date, Suffixed };

    static QString text(const QString& value) { return "<c t='inlineStr'><is><t>" + value + "</t></is></c>"; }
    static QString number(double value, Style style = Plain) {
        return QString("<c s='%1'><f>1+1</f><v>%2</v></c>").arg(style).arg(value, 0, 'g', 17);
    }
    static QString seconds(double value, Style style) { return number(value / 86'400, style); }
    static QString row(const QString& cells) { return "<row>" + cells + "</row>"; }
    static QString header() { return row(text("title") + text("duration") + text("from")); }

    static QByteArray workbook(const QStringList& sheets, const QString& properties = {}) {
        QMap<QString, QString> members{
            {"xl/sharedStrings.xml",
             "<sst><si><r><t>Ca</t></r><r><t>fé_x0021_</t></r><rPh><t>no</t></rPh></si></sst>"},
            {"xl/styles.xml",
             "<s><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss.0'/>"
             "<numFmt numFmtId='165' formatCode='[Red]0 &quot;secs&quot;'/></numFmts>"
             "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='45'/>"
             "<xf numFmtId='20'/><xf numFmtId='164'/><xf numFmtId='14'/><xf numFmtId='165'/></cellXfs></s>"}};
        QString index;
        QString relations;
        for (int sheet = 1; sheet <= sheets.size(); ++sheet) {
            index += QString("<sheet name='Tab %1' r:id='r%1'/>").arg(sheet);
            relations += QString("<Relationship Id='r%1' Target='s/%1.xml'/>").arg(sheet);
            members[QString("xl/s/%1.xml").arg(sheet)] = "<worksheet>" + sheets[sheet - 1] + "</worksheet>";
        }
        members["xl/workbook.xml"] = "<workbook>" + properties + index + "</workbook>";
        members["xl/_rels/workbook.xml.rels"] = "<r>" + relations + "</r>";
        return zipped(members);
    }

    static QByteArray ods(const QString& tables) {
        return zipped(
            {{"content.xml", "<o:document><o:spreadsheet>" + tables + "</o:spreadsheet></o:document>"}});
    }

    static QByteArray zipped(const QMap<QString, QString>& members) {
        QBuffer buffer;
        QuaZip zip(&buffer);
        zip.open(QuaZip::mdCreate);
        for (const auto [name, content] : members.asKeyValueRange()) {
            QuaZipFile file(&zip);
            file.open(QIODevice::WriteOnly, QuaZipNewInfo(name));
            file.write(content.toUtf8());
        }
        zip.close();
        return buffer.data();
    }

private slots:
    void timeFormatsAreDurations() {
        QCOMPARE(outline(workbook({header() + row("<c t='s'><v>0</v></c>" + seconds(205, MinutesSeconds)) +
                                   row(text("B") + seconds(90'000.5, Elapsed)) +
                                   row(text("C") + number(300, Suffixed)) +
                                   "<row r='9'><c r='B9' t='e'><v>#DIV/0!</v></c></row>"})),
                 "Café! p 3:25|B p 25:00:00.5|C p 5:00|!9");
    }

    void minutesTypedAsHoursAreNoticed() {
        const QByteArray songs = workbook({header() + row(text("A") + seconds(205 * 60, HoursMinutes))});
        QCOMPARE(outline(songs), "A p 3:25");
        VERIFY_CONTAINS(readBytes(songs, "songs").notes.join(u' '), "--unit hours");
        QCOMPARE(outline(songs, {.durations = {Unit::Hours}}), "A p 3:25:00");

        const QByteArray doubtful = workbook({header() + row(text("A") + seconds(1800, HoursMinutes))});
        VERIFY_CONTAINS(outline(doubtful), "--unit");
        QCOMPARE(outline(doubtful, {.durations = {Unit::Minutes}}), "A p 0:30");
    }

    void bothDateSystems() {
        const auto from = [](double serial, const QString& properties) {
            const QString sheet = header() + row(text("A") + text("0:30") + number(serial, Date));
            return readBytes(workbook({sheet}, properties), "orders").cuts[0].booking.from;
        };
        QCOMPARE(from(46'471, {}), QDate(2027, 3, 25));
        QCOMPARE(from(45'009, "<workbookPr date1904='1'/>"), QDate(2027, 3, 25));
    }

    void sheetsAreChosen() {
        const QByteArray bytes = workbook({row(text("Read me")), header() + row(text("A") + text("1:00")),
                                           header() + row(text("B") + text("2:00"))});
        QCOMPARE(outline(bytes), "A p 1:00");
        QCOMPARE(surveyBytes(bytes, "book").detection.part, "Tab 2");
        QCOMPARE(outline(bytes, {.sheet = "tab 3"}), "B p 2:00");
        QCOMPARE(outline(bytes, {.sheet = "3"}), "B p 2:00");
        VERIFY_CONTAINS(outline(bytes, {.sheet = "Songs"}), "no sheet “Songs”, only “Tab 1”");
    }

    void openDocument() {
        const auto cell = [](const QString& shown, const QString& attributes = {}) {
            return "<t:table-cell " + attributes + "><o:annotation><x:p>no</x:p></o:annotation><x:p>" +
                   shown + "</x:p></t:table-cell>";
        };
        const auto line = [](const QString& cells, int repeats = 1) {
            return QString("<t:table-row t:number-rows-repeated='%1'>%2</t:table-row>")
                .arg(repeats)
                .arg(cells);
        };
        const QByteArray bytes =
            ods("<t:table t:name='Notes'>" + line(cell("Read me")) + "</t:table><t:table t:name='Cuts'>" +
                line(cell("title") + cell("", "t:number-columns-repeated='2'") + cell("duration") +
                     cell("from")) +
                line(cell("Low<x:s/>Tide") + "<t:covered-table-cell/>" + cell("") +
                         cell("03:25", "o:time-value='PT00H03M25.5S'") +
                         cell("25/03", "o:date-value='2027-03-25'"),
                     2) +
                line(cell("", "t:number-columns-repeated='16384'"), 1'000'000) + line(cell("Bad")) +
                "</t:table>");
        const Survey survey = surveyBytes(bytes, "book");
        QCOMPARE(outline(survey), "Low Tide p 3:25.5|Low Tide p 3:25.5|!1000004");
        QCOMPARE(survey.detection.format + survey.detection.part, "odsCuts");
        QCOMPARE(survey.reading.cuts[0].booking.from, QDate(2027, 3, 25));
        VERIFY_CONTAINS(
            outline(ods("<t:table>" + line(cell("x", "t:number-columns-repeated='99999'")) + "</t:table>")),
            "16384 columns");
    }

    void clocksComeFromTheSheetThatHasThem() {
        const QByteArray bytes = workbook({header() + row(text("A") + text("1:00")),
                                           row(text("clock") + text("slot") + text("length")) +
                                               row(text("A") + text("break") + seconds(1800, HoursMinutes))});
        QCOMPARE(readClockBytes(bytes, "book").clocks.first().frame.first().length, std::chrono::seconds(30));
    }

    void damageAndLimitsAreNamed() {
        QByteArray bytes = workbook({header() + row(text("A") + text("1:00"))});
        VERIFY_CONTAINS(outline(bytes.first(bytes.size() / 2)), "damaged");
        VERIFY_CONTAINS(outline(workbook({header() + "<row>"})), "damaged");
        VERIFY_CONTAINS(outline(workbook({})), "not an xlsx or ods workbook");
        VERIFY_CONTAINS(outline(workbook({row("<c r='ZZZZ1'><v>1</v></c>")})), "16384 columns");
        VERIFY_CONTAINS(outline(workbook({row("<c r='XFD1'><v>1</v></c>").repeated(1300)})),
                        "20000000 cells");
        VERIFY_CONTAINS(outline(workbook({QString(17000000, u' ')})), "a cell is past the limit");

        QByteArray garbled = bytes;
        garbled[garbled.indexOf("s/1.xml") + 7] = '\xFF'; // No compressed block starts so.
        VERIFY_CONTAINS(outline(garbled), "damaged");

        constexpr int kUnpackedSizeOffset = 24; // In a member's entry in the zip's directory.
        qToLittleEndian(quint32{1} << 30, bytes.data() + bytes.indexOf("PK\x01\x02") + kUnpackedSizeOffset);
        VERIFY_CONTAINS(outline(bytes), "unpacked size is past the limit of 512 MB");
    }
};

HOURBLOCK_TEST(WorkbookReadingTest)
#include "workbook_reading_test.moc"
