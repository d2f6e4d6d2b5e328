#include "tests/app/cli.h"

namespace hourblock::test {

void startCli(QProcess& process, const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        environment.remove(variable);
    }
    process.setProcessEnvironment(environment);
    process.start(QCoreApplication::applicationDirPath() + "/hourblock-cli", arguments);
    process.waitForStarted();
}

CliResult finishCli(QProcess& process) {
    process.closeWriteChannel();
    process.waitForFinished(300'000);
    const bool exited = process.state() == QProcess::NotRunning &&
                        process.exitStatus() == QProcess::NormalExit &&
                        process.error() != QProcess::FailedToStart;
    return {exited ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

CliResult runCli(const QStringList& arguments, const QByteArray& input) {
    QProcess process;
    startCli(process, arguments);
    process.write(input);
    return finishCli(process);
}

} // namespace hourblock::test
