#pragma once

#include <QCoreApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace hourblock::test {

struct CliResult {
    int code = -1; ///< -1 for a crash.
    QString out;
    QString err;

    QJsonObject json() const { return QJsonDocument::fromJson(out.toUtf8()).object(); }
};

/// Starts the real hourblock-cli, with no display.
void startCli(QProcess& process, const QStringList& arguments);
CliResult finishCli(QProcess& process);
CliResult runCli(const QStringList& arguments, const QByteArray& input = {});

} // namespace hourblock::test
