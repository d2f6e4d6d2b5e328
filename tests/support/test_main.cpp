#include "tests/support/test.h"

#include <QApplication>
#include <QFileInfo>
#include <QTemporaryDir>

#include <map>

namespace hourblock::test {
namespace {

std::map<QString, TestFactory>& registry() {
    static std::map<QString, TestFactory> tests;
    return tests;
}

void setDefault(const char* variable, const char* value) {
    if (qEnvironmentVariableIsEmpty(variable)) {
        qputenv(variable, value);
    }
}

} // namespace

bool registerTest(const char* file, TestFactory factory) {
    return registry().emplace(QFileInfo(file).baseName(), factory).second;
}

QString sourcePath(const QString& relative) {
    return HOURBLOCK_SOURCE_DIR "/" + relative;
}

QString sharedPath(const QString& relative) {
    return QFileInfo(sourcePath("../shared/" + relative)).canonicalFilePath();
}

} // namespace hourblock::test

int main(int argc, char** argv) {
    using namespace hourblock::test;
    setDefault("QT_QPA_PLATFORM", "offscreen:configfile=" HOURBLOCK_SOURCE_DIR "/tests/support/screen.json");
    setDefault("RC_PARAMS", "seed=20270301");

    // Tests never touch the settings or the default station of whoever runs them.
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(variable, home.path().toUtf8());
    }
    // Nor do they reach a printer.
    qputenv("CUPS_SERVER", home.filePath("absent.sock").toUtf8());
    // Nor a sound server.
    qputenv("PULSE_SERVER", "unix:" + home.filePath("absent.sock").toUtf8());
    const QApplication application(argc, argv);
    QCoreApplication::setOrganizationName("Hourblock");

    QStringList arguments = QCoreApplication::arguments();
    const QString chosen = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    if (!chosen.isEmpty() && !registry().contains(chosen)) {
        qCritical("No test file is named %s", qPrintable(chosen));
        return 2;
    }
    const QString log = home.filePath("results.txt");
    if (!arguments.contains("-o") && !arguments.contains("-functions")) {
        arguments << "-o" << "-,txt" << "-o" << log + ",txt";
    }
    int failures = 0;
    for (const auto& [name, factory] : registry()) {
        // Any other file is a helper that a test starts.
        if (chosen.isEmpty() ? name.endsWith(u"_test") : name == chosen) {
            failures += QTest::qExec(factory().get(), arguments);
        }
    }
    if (failures > 0) {
        return 1;
    }
    // Qt Test counts a skip as a pass. With this code CTest shows the file as skipped.
    constexpr int kSkipped = 77;
    QFile results(log);
    return !chosen.isEmpty() && results.open(QIODevice::ReadOnly) && results.readAll().contains("\nSKIP ")
               ? kSkipped
               : 0;
}
