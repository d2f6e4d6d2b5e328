#include "tests/app/cli.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <QDir>
#include <QRegularExpression>
#include <QScopeGuard>

using namespace hourblock::test;

/// Runs what docs/paper.md says, and holds the results against its figures.
class PaperTest : public QObject {
    Q_OBJECT

    static QStringList lines() {
        return QString::fromUtf8(contentsOf(sourcePath("docs/paper.md"))).split(u'\n');
    }

private slots:
    void eachResultIsReproduced_data() {
        QTest::addColumn<QString>("figures");
        const QRegularExpression row(R"(\| `(compare [^`]*)` \| (.*) \|$)");
        for (const QString& line : lines().filter("`compare ")) {
            const auto match = row.match(line);
            QVERIFY2(match.hasMatch(), qPrintable(line));
            QTest::newRow(qPrintable(match.captured(1))) << match.captured(2).remove(u'`');
        }
    }

    void eachResultIsReproduced() {
        QFETCH(QString, figures);
        const CliResult result = runCli(QString(QTest::currentDataTag()).split(u' ') << "--format" << "json");
        QVERIFY2(result.code == 0, qPrintable(result.err));
        QJsonObject found = result.json().value("bounds").toObject();
        for (const QJsonValue run : result.json().value("results").toArray()) {
            found[run["algorithm"].toString()] = run["blocks"];
        }
        for (const QString& figure : figures.split(", ")) {
            const QString name = figure.section(u' ', 0, 0);
            QCOMPARE(name + u' ' + QString::number(found[name].toInt(-1)), figure);
        }
    }

    void theExamplesRun() {
        const Scratch scratch;
        const auto goBack = qScopeGuard([before = QDir::currentPath()] { QDir::setCurrent(before); });
        QDir::setCurrent(scratch.path());
        const QStringList examples = lines().filter(QRegularExpression("^    hourblock-cli "));
        QVERIFY(!examples.isEmpty());
        for (const QString& example : examples) {
            const CliResult result = runCli(example.split(u' ', Qt::SkipEmptyParts).mid(1));
            QVERIFY2(result.code == 0, qPrintable(example + u'\n' + result.err));
        }
    }
};

HOURBLOCK_TEST(PaperTest)
#include "paper_test.moc"
